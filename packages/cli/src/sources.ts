import { join } from 'node:path';
import { precompile } from '@samewise/ajv-client/internal';
import type { Manifest } from '@samewise/contract';
import { BANNER, type Files } from './output.js';
import { keyOf, quote, specifierOf } from './spelling.js';

/** An API's type, as code that imports no value. */
export interface ApiType {
  imports: string;
  /** The types that `name` needs, each after a blank line. */
  declarations: string;
  name: string;
}

interface Place {
  type: ApiType;
  /** `samewise` or `@samewise`. */
  scope: string;
  out: string;
  /** The module of client options. */
  clientOptions?: string;
}

/** The type of an API that a module exports, for a module in some folder. */
export function exportedType(file: string, name: 'default' | 'api', folder: string): ApiType {
  const binding = name === 'api' ? '{ api }' : 'api';
  const imports = `import type ${binding} from ${quote(specifierOf(file, folder))};`;
  return { imports, declarations: '', name: 'typeof api' };
}

/** Writes `validators.ts` and `client.ts`. */
export function clientSources(manifest: Manifest, place: Place): Files {
  const { type, scope, out, clientOptions } = place;
  const specify = (file: string): string => quote(specifierOf(file, out));
  const schemas = Object.values(manifest.modules)
    .flatMap(Object.values)
    .flatMap((route: Manifest['modules'][string][string]) => Object.values(route.schemas ?? {}));
  const validators = `${BANNER}
// @ts-nocheck
/* eslint-disable */
${precompile(schemas, `${scope}/ajv-client/precompiled`)}
${manifestSource(manifest)}`;

  const optionsImport = clientOptions
    ? `import clientOptions from ${specify(clientOptions)};\n`
    : '';
  const client = `${BANNER}
import { createPrecompiledValidator } from "${scope}/ajv-client/precompiled";
import { type Client, type ClientOptions, createClient } from "${scope}/client";
${type.imports}
${optionsImport}import validators, { manifest } from ${specify(join(out, 'validators.ts'))};
${type.declarations}
/** Checks a request before it is sent, with no \`eval\`. */
export const validateOnClient = createPrecompiledValidator(validators);

type MessageOptions = NonNullable<Parameters<typeof createPrecompiledValidator>[1]>;

${clientOptions ? configuredClient(type.name) : plainClient(type.name)}`;
  return { 'validators.ts': validators, 'client.ts': client };
}

function plainClient(api: string): string {
  return `/** Makes a client with options of your own, such as \`baseUrl\`, \`headers\` and \`messages\`. */
export function createApiClient<Own extends object = object>(
  options?: ClientOptions<Own> & MessageOptions & Partial<NoInfer<Own>>,
): Client<${api}, Own> {
  const defaults = {
    validateOnClient: options?.messages
      ? createPrecompiledValidator(validators, { messages: options.messages })
      : validateOnClient,
  };
  return createClient<${api}, Own>(manifest, Object.assign(defaults, options));
}

/** A client of the page's own origin. */
export const client: Client<${api}> = createApiClient();
`;
}

function configuredClient(api: string): string {
  return `type Options<Own> = ClientOptions<Own> & MessageOptions & Partial<NoInfer<Own>>;

/** The options that the module declares, as in \`ClientOptions<{ toast?: string }>\`. */
type Declared = typeof clientOptions extends ClientOptions<infer Own> ? Own : unknown;

/** Those, and any others that it gives a value. */
type Added = Declared &
  Omit<typeof clientOptions, keyof ClientOptions | keyof MessageOptions | keyof Declared>;

/** Makes a client whose options replace, key by key, those of the configured module. */
export function createApiClient<Own extends object = object>(
  options?: Options<Added & Own>,
): Client<${api}, Added & Own> {
  const configured: Options<Added> = clientOptions;
  const messages = options?.messages ?? configured.messages;
  const defaults = {
    validateOnClient: messages
      ? createPrecompiledValidator(validators, { messages })
      : validateOnClient,
  };
  return createClient<${api}, Added & Own>(manifest, Object.assign(defaults, configured, options));
}

/** A client with the options of the configured module. */
export const client: Client<${api}, Added & object> = createApiClient();
`;
}

/** Writes the `client.ts` that holds the clients of several APIs, each from the folder of its name. */
export function combinedClientSource(names: string[], out: string): string {
  // Two names may differ only in what an identifier cannot hold, and `$` is in no name.
  const moduleOf = (name: string): string => `${name.replaceAll('-', '$')}Api`;
  const members = (value: (module: string) => string, indent: string, end: string): string =>
    names.map((name) => `${indent}${keyOf(name)}: ${value(moduleOf(name))}${end}`).join('\n');
  const imports = names.map((name) => {
    const specifier = specifierOf(join(out, name, 'client.ts'), out);
    return `import * as ${moduleOf(name)} from ${quote(specifier)};`;
  });
  const options = names.map(
    (name) => `Parameters<typeof ${moduleOf(name)}.createApiClient<Own>>[0]`,
  );
  return `${BANNER}
${imports.join('\n')}

type Options<Own extends object> =
  & ${options.join('\n  & ')};

type Clients<Own extends object> = {
${members((module) => `ReturnType<typeof ${module}.createApiClient<Own>>`, '  ', ';')}
};

/** Makes a client of every API with options of your own, such as \`baseUrl\` and \`headers\`. */
export function createApiClient<Own extends object = object>(options?: Options<Own>): Clients<Own> {
  return {
${members((module) => `${module}.createApiClient<Own>(options)`, '    ', ',')}
  };
}

/** Every API's own \`client\`. */
export const client: Clients<object> = {
${members((module) => `${module}.client`, '  ', ',')}
};
`;
}

/**
 * The manifest as code, since no one import of JSON compiles in both module systems. It is parsed,
 * because in an object literal the key `__proto__` would set the prototype.
 */
function manifestSource(manifest: Manifest): string {
  return `export const manifest = /* @__PURE__ */ JSON.parse(${quote(JSON.stringify(manifest))});\n`;
}
