import type { OpenAPIOptions } from '@samewise/openapi';
import { describeValue, isPlainObject } from '@samewise/schema/internal';
import type { SdkOptions } from '@samewise/sdk';
import { UsageError } from './failure.js';
import { load } from './load.js';

/** The default export of `samewise.config.ts`. Paths are relative to it, and flags outrank it. */
export interface Config {
  /**
   * A module whose default export, or `api` export, is an API; or a folder of Next.js routes.
   * For several APIs, an object of these by name.
   *
   * @example
   * entry: { public: 'src/public.ts', admin: { entry: 'src/admin.ts', openapi: { info } } }
   */
  entry?: string | Record<string, string | ApiConfig>;
  /** The folder that `generate` and `dev` write to. */
  out?: string;
  /** The options of `toOpenAPI`, for `openapi.json`. */
  openapi?: OpenAPIOptions;
  /** A module whose default export holds the options of the generated client. */
  clientOptions?: string;
  /**
   * The client packages that `generate` and `dev` keep current.
   *
   * @example
   * sdks: [{ lang: 'python', name: 'shop', out: 'sdks/python' }]
   */
  sdks?: readonly SdkConfig[];
  /** The seed of the values that `check` tries. Default: 1. */
  seed?: number;
  /** How many values `check` tries on each schema. Default: 500. */
  values?: number;
}

// Not exported, so that a user's declarations can spell it out.
type ApiConfig = Pick<Config, 'openapi' | 'clientOptions'> & { entry: string };

type SdkConfig = SdkOptions & {
  /** A folder for this package alone. */
  out: string;
  /** The name of its API, where `entry` has several. */
  api?: string;
  /** Gets each route, with the prefix, and says whether the package has it. */
  filter?: (route: { method: string; path: string }) => boolean;
};

type Rule = [expected: string, test: (value: unknown) => boolean];

const isPath = (value: unknown): boolean => typeof value === 'string' && value !== '';

const PATH: Rule = ['a path', isPath];
const COUNT: Rule = [
  'a whole number',
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
];
const API_RULES: Record<string, Rule> = {
  entry: PATH,
  openapi: ['an object', isPlainObject],
  clientOptions: PATH,
};
const RULES: Record<string, Rule> = {
  ...API_RULES,
  entry: ['a path, or an object of APIs', (value) => isPath(value) || isPlainObject(value)],
  out: PATH,
  sdks: ['a list of objects', (value) => Array.isArray(value) && value.every(isPlainObject)],
  seed: COUNT,
  values: COUNT,
};
/** `toSdk` looks closer at its own options. */
const TEXT: Rule = ['a string', (value) => typeof value === 'string'];
const SDK_RULES: Record<keyof SdkConfig, Rule> = {
  lang: TEXT,
  name: TEXT,
  out: PATH,
  api: TEXT,
  baseUrl: TEXT,
  sourceOnly: ['true or false', (value) => typeof value === 'boolean'],
  version: TEXT,
  description: TEXT,
  license: TEXT,
  filter: ['a function', (value) => typeof value === 'function'],
};

/** An API's name is also that of a folder, and part of names in OpenAPI. */
const API_NAME = /^[A-Za-z][\w-]*$/;

/** Imports a config, and throws at the first option that is wrong. */
export async function readConfig(file: string): Promise<Config> {
  const config = (await load(file)).default;
  if (!isPlainObject(config)) {
    throw new UsageError(
      `the default export of ${file} is ${describeValue(config)}, not an object.`,
    );
  }
  verifyOptions(config, RULES, '', file);
  verifySdks(config, file);
  if (!isPlainObject(config.entry)) return config;
  verifyApis(config.entry, file);
  if (Object(Object(config.openapi).base).paths) {
    throw new UsageError(
      `"openapi.base.paths" in ${file} would be part of every API. Move each path to the "openapi" of its own API.`,
    );
  }
  return config;
}

function verifyApis(apis: Record<string, unknown>, file: string): void {
  const names = Object.keys(apis);
  if (names.length === 0) throw new UsageError(`"entry" in ${file} names no API.`);
  for (const [name, api] of Object.entries(apis)) {
    if (!API_NAME.test(name)) {
      throw new UsageError(
        `${JSON.stringify(name)} in ${file} cannot name an API. Use a letter, then letters, digits, "_" and "-".`,
      );
    }
    const twin = names.find(
      (other) => other !== name && other.toLowerCase() === name.toLowerCase(),
    );
    if (twin) {
      throw new UsageError(
        `the APIs "${name}" and "${twin}" in ${file} would share a folder on macOS and Windows. Rename one.`,
      );
    }
    if (isPlainObject(api)) verifyOptions(api, API_RULES, `entry.${name}.`, file);
    if (!isPath(isPlainObject(api) ? api.entry : api)) {
      throw new UsageError(
        `"entry.${name}" in ${file} must be a path, or an object with an "entry", but is ${describeValue(api)}.`,
      );
    }
  }
}

function verifySdks({ sdks = [], entry }: Config, file: string): void {
  const apis = isPlainObject(entry) ? Object.keys(entry) : [];
  for (const [index, sdk] of sdks.entries()) {
    const place = `sdks.${index}`;
    verifyOptions({ ...sdk }, SDK_RULES, `${place}.`, file);
    const missing = (['lang', 'name', 'out'] as const).find((key) => sdk[key] === undefined);
    if (missing) throw new UsageError(`"${place}" in ${file} has no "${missing}".`);
    if (apis.length > 0 && !apis.includes(sdk.api ?? ''))
      throw new UsageError(`"${place}.api" in ${file} must name an API: ${apis.join(', ')}.`);
    if (apis.length === 0 && sdk.api !== undefined)
      throw new UsageError(`"${place}.api" in ${file} names an API, but "entry" gives no names.`);
  }
}

function verifyOptions(
  options: Record<string, unknown>,
  rules: Record<string, Rule>,
  place: string,
  file: string,
): void {
  for (const [name, value] of Object.entries(options)) {
    const subject = `"${place}${name}" in ${file}`;
    if (!Object.hasOwn(rules, name)) {
      throw new UsageError(`${subject} is no option. Use: ${Object.keys(rules).join(', ')}.`);
    }
    const [expected, test] = rules[name] as Rule;
    if (value !== undefined && !test(value)) {
      throw new UsageError(`${subject} must be ${expected}, but is ${describeValue(value)}.`);
    }
  }
}
