import { toContract } from '@samewise/contract';
import type { JSONSchema } from '@samewise/schema';
import { checkOptions } from '@samewise/schema/internal';
import { createCodeSamples } from './code-samples.js';
import { createGlobFilter } from './globs.js';
import { type Fields, merge } from './merge.js';
import { describeOperation, operationIds } from './operation.js';
import { componentsOf, reachable } from './schemas.js';
import { createSecurity } from './security.js';

export interface OpenAPIOptions {
  /** Default: the title `API`, at version `0.0.0`. */
  info?: { title: string; version: string; description?: string; [field: string]: unknown };
  /** Origins. Paths hold the API's prefix already. */
  servers?: readonly { url: string; description?: string }[];
  /** Default: `'3.1'`. */
  version?: '3.2' | '3.1' | '3.0';
  securitySchemes?: Record<string, { type: string; [field: string]: unknown }>;
  /** For every operation that has none of its own. */
  security?: readonly Record<string, readonly string[]>[];
  /** A document that is merged over the generated one. */
  base?: object;
  /** Globs of paths, prefix included: `*` is part of a segment, and `**` any number of segments. */
  allow?: readonly string[];
  deny?: readonly string[];
  /** The languages in which each operation shows a call. Default: all three. */
  codeSamples?: readonly ('typescript' | 'python' | 'rust')[];
}

export interface OpenAPIDocument {
  openapi: string;
  info: NonNullable<OpenAPIOptions['info']>;
  paths: Record<string, Record<string, Record<string, unknown>>>;
  components: { schemas: Record<string, JSONSchema>; [field: string]: unknown };
  [field: string]: unknown;
}

/** What `createApi` gives, or a contract. */
export type Described = Parameters<typeof toContract>[0];

const VERSIONS = {
  '3.2': { openapi: '3.2.0', target: 'draft-2020-12' },
  '3.1': { openapi: '3.1.0', target: 'draft-2020-12' },
  '3.0': { openapi: '3.0.3', target: 'openapi-3.0' },
} as const;

const OPTIONS = 'info servers version securitySchemes security base allow deny codeSamples'.split(
  ' ',
);

/**
 * Describes an API, or a contract, as an OpenAPI document.
 *
 * @example
 * const document = toOpenAPI(api, { info: { title: 'Shop', version: '1.0.0' } });
 */
export function toOpenAPI(api: Described, options: OpenAPIOptions = {}): OpenAPIDocument {
  const { version = '3.1', info, servers, security, securitySchemes, base = {} } = options;
  if (!Object.hasOwn(VERSIONS, version))
    throw new TypeError(`version is "${version}". Use '3.2', '3.1' or '3.0'.`);
  // A misspelt `deny` would publish the routes that it was meant to hide.
  checkOptions('toOpenAPI', options, OPTIONS, 'throw');
  const { openapi, target } = VERSIONS[version];
  const isListed = createGlobFilter(options);
  const contract = toContract(api, { filter: ({ path }) => isListed(path) });
  const { prefix, operations } = contract;
  const given = base as Partial<OpenAPIDocument> & Pick<OpenAPIOptions, 'security'>;
  const taken = Object.keys(given.components?.schemas ?? {});
  const published = componentsOf(contract, target, taken);
  const ownSchemes = merge(securitySchemes ?? {}, given.components?.securitySchemes) as Fields;
  const implied = createSecurity(ownSchemes, security ?? given.security ?? [], contract);
  const context = {
    ids: operationIds(operations),
    components: published,
    security: implied,
    hasItemSchema: version === '3.2',
    codeSamplesOf: createCodeSamples(contract, options.codeSamples),
  };

  const paths: OpenAPIDocument['paths'] = {};
  // OpenAPI forbids two paths that differ only in the names of their parameters.
  const spellings = new Map<string, string>();
  for (const operation of operations) {
    const method = operation.method.toLowerCase();
    const own = fullPath(prefix, operation.path).replace(/\*\}$/, '}');
    const pattern = own.replace(/\{[^}]*\}/g, '{}');
    const usual = spellings.get(pattern) ?? own;
    spellings.set(pattern, usual);
    // Only `{id}` beside `{path*}` can meet here, and both must be listed.
    const isTaken = (path: string): boolean => paths[path]?.[method] !== undefined;
    const path = [usual, own].find((each) => !isTaken(each)) ?? own.replace(/\}$/, '_2}');
    const described = describeOperation(operation, path, context);
    paths[path] = { ...paths[path], [method]: described };
  }
  const hasAdded = Object.keys(implied.added).length > 0;
  const components = {
    schemas: reachable(published.schemas, [paths, base]),
    securitySchemes: hasAdded ? { ...securitySchemes, ...implied.added } : securitySchemes,
  };
  const generated = {
    openapi,
    info: { title: 'API', version: '0.0.0' },
    servers,
    security,
    paths,
    components,
  };
  return JSON.parse(
    JSON.stringify([base, { openapi, info, servers, security }].reduce(merge, generated)),
  );
}

function fullPath(prefix: string, path: string): string {
  return prefix && path === '/' ? prefix : prefix + path;
}
