import { toContract } from '@samewise/contract';
import { checkOptions, describeValue } from '@samewise/schema/internal';
import type { Language } from './language.js';
import { python } from './python/index.js';
import { rust } from './rust/index.js';
import { typescript } from './typescript/index.js';

export interface SdkOptions {
  lang: 'typescript' | 'python' | 'rust';
  /** The name that the package is published under. */
  name: string;
  /** The server's origin, for a client that is given none. */
  baseUrl?: string;
  /** Writes sources to drop into another project, and no package around them. */
  sourceOnly?: boolean;
  /** Default: `0.1.0`. */
  version?: string;
  /** One line for the registry. */
  description?: string;
  /** An SPDX expression, such as `MIT`. crates.io wants one. */
  license?: string;
}

type Rule = [expected: string, test: (value: unknown) => boolean];

const LANGUAGES: Record<SdkOptions['lang'], Language> = { typescript, python, rust };

const textLike =
  (pattern: RegExp): Rule[1] =>
  (value) =>
    typeof value === 'string' && pattern.test(value);

const RULES: Record<keyof SdkOptions, Rule> = {
  lang: ['typescript, python or rust', textLike(/^(?:typescript|python|rust)$/)],
  name: ['a name', textLike(/./)],
  baseUrl: ['an http or https URL with no query and no password', isBaseUrl],
  sourceOnly: ['true or false', (value) => typeof value === 'boolean'],
  // What npm, PyPI and crates.io all read in the same way.
  version: [
    'a version such as 1.2.3 or 1.2.3-rc.1',
    textLike(/^(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){2}(?:-(?:alpha|beta|rc)\.(?:0|[1-9]\d*))?$/),
  ],
  description: ['one line of text', textLike(/^[^\p{Cc}\p{Cs}\u2028\u2029]+$/u)],
  license: ['an SPDX expression such as MIT', textLike(/^[\w.+() -]+$/)],
};

/**
 * Writes a client package for an API or a contract. It gives the contents of its files by path,
 * and names each rule that the package leaves to the server.
 *
 * @example
 * const { files } = toSdk(api, { lang: 'python', name: 'shop' });
 */
export function toSdk(
  source: Parameters<typeof toContract>[0],
  options: SdkOptions,
): { files: Record<string, string>; leftToServer: string[] } {
  checkSdkOptions(options);
  const { lang, name, baseUrl, license, sourceOnly = false, version = '0.1.0' } = options;
  const { description = `A client of the ${name} API.` } = options;
  const settings = { name, version, description, license, baseUrl, sourceOnly };
  return LANGUAGES[lang].write(toContract(source), settings);
}

function checkSdkOptions(options: SdkOptions): void {
  checkOptions('toSdk', options, Object.keys(RULES), 'throw');
  for (const [name, [expected, test]] of Object.entries(RULES)) {
    const value = options[name as keyof SdkOptions];
    const isNeeded = name === 'lang' || name === 'name';
    if (test(value) || (value === undefined && !isNeeded)) continue;
    const given = typeof value === 'string' ? JSON.stringify(value) : describeValue(value);
    throw invalidOption(`${name} must be ${expected}, but is ${given}.`);
  }
  const reason = LANGUAGES[options.lang].findNameError(options.name);
  if (reason) {
    const name = JSON.stringify(options.name);
    throw invalidOption(`${name} cannot name a ${options.lang} package. ${reason}`);
  }
}

/** Node's code for such an error tells it from a bug. */
function invalidOption(message: string): TypeError {
  return Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_VALUE' });
}

function isBaseUrl(value: unknown): boolean {
  if (!textLike(/^https?:\/\/[^\s?#]+$/)(value) || !URL.canParse(value as string)) return false;
  const { username, password } = new URL(value as string);
  return !username && !password;
}
