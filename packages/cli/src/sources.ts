import { createRequire } from 'node:module';
import { relative, sep } from 'node:path';
import { precompile } from '@samewise/ajv-client/internal';
import type { Manifest } from '@samewise/contract';
import { getTsconfig } from 'get-tsconfig';
import { BANNER, type Files } from './output.js';

interface Place {
  entry: string;
  /** The entry's export that is the API. */
  name: 'default' | 'api';
  out: string;
}

/** Writes `validators.ts` and `client.ts`. */
export function clientSources(manifest: Manifest, { entry, name, out }: Place): Files {
  const scope = scopeOf(entry);
  const specify = specifierStyle(out);
  const schemas = Object.values(manifest.modules)
    .flatMap(Object.values)
    .flatMap((route: Manifest['modules'][string][string]) => Object.values(route.schemas ?? {}));
  const validators = `${BANNER}
// @ts-nocheck
/* eslint-disable */
${precompile(schemas, `${scope}/ajv-client/precompiled`)}
${manifestSource(manifest)}`;

  const client = `${BANNER}
import { createPrecompiledValidator } from "${scope}/ajv-client/precompiled";
import { type Client, type ClientOptions, createClient } from "${scope}/client";
import type ${name === 'api' ? '{ api }' : 'api'} from ${specify(relative(out, entry))};
import validators, { manifest } from ${specify('validators.ts')};

/** Checks a request before it is sent, with no \`eval\`. */
export const validateOnClient = createPrecompiledValidator(validators);

type MessageOptions = NonNullable<Parameters<typeof createPrecompiledValidator>[1]>;

/** Makes a client with options of your own, such as \`baseUrl\`, \`headers\` and \`messages\`. */
export function createApiClient<Own extends object = object>(
  options?: ClientOptions<Own> & MessageOptions & Partial<NoInfer<Own>>,
): Client<typeof api, Own> {
  const defaults = {
    validateOnClient: options?.messages
      ? createPrecompiledValidator(validators, { messages: options.messages })
      : validateOnClient,
  };
  return createClient<typeof api, Own>(manifest, Object.assign(defaults, options));
}

/** A client of the page's own origin. */
export const client: Client<typeof api> = createApiClient();
`;
  return { 'validators.ts': validators, 'client.ts': client };
}

/**
 * The manifest as code, since no one import of JSON compiles in both module systems. It is parsed,
 * because in an object literal the key `__proto__` would set the prototype.
 */
function manifestSource(manifest: Manifest): string {
  return `export const manifest = /* @__PURE__ */ JSON.parse(${quote(JSON.stringify(manifest))});\n`;
}

/** Whether the project has the root package, or the scoped ones. */
function scopeOf(entry: string): string {
  try {
    createRequire(entry).resolve('samewise/package.json');
    return 'samewise';
  } catch {
    return '@samewise';
  }
}

/** How the project spells a relative import: a bundler may not find `./a.ts` under `./a.js`. */
function specifierStyle(out: string): (path: string) => string {
  const { moduleResolution, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    getTsconfig(out)?.config.compilerOptions ?? {};
  return (path) => {
    let specifier = path.replaceAll(sep, '/').replace(/^(?!\.\.\/)/, './');
    if (!allowImportingTsExtensions && !rewriteRelativeImportExtensions) {
      if (moduleResolution?.toLowerCase() === 'bundler')
        specifier = specifier.replace(/\.tsx?$/, '');
      specifier = specifier.replace(/\.([cm]?)tsx?$/, '.$1js');
    }
    return quote(specifier);
  };
}

function quote(text: string): string {
  // Some compilers end a line, and so the string, at these two characters.
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}
