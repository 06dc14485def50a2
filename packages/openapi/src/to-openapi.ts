import { ROUTES, type RouteTable } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { describeValue, refuseUnknownOptions } from '@samewise/schema/internal';
import { createGlobFilter } from './globs.js';
import { type Fields, merge } from './merge.js';
import { describeOperation, operationIds } from './operation.js';
import { publishSchemas, reachable } from './schemas.js';
import { createSecurity } from './security.js';

export interface OpenAPIOptions {
  /** Default: the title `API`, at version `0.0.0`. */
  info?: { title: string; version: string; description?: string; [field: string]: unknown };
  /** Origins. Paths hold the API's prefix already. */
  servers?: readonly { url: string; description?: string }[];
  /** Default: `'3.1'`. */
  version?: '3.1' | '3.0';
  securitySchemes?: Record<string, { type: string; [field: string]: unknown }>;
  /** For every operation that has none of its own. */
  security?: readonly Record<string, readonly string[]>[];
  /** A document that is merged over the generated one. */
  base?: object;
  /** Globs of paths, prefix included: `*` is part of a segment, and `**` any number of segments. */
  allow?: readonly string[];
  deny?: readonly string[];
}

export interface OpenAPIDocument {
  openapi: string;
  info: NonNullable<OpenAPIOptions['info']>;
  paths: Record<string, Record<string, Fields>>;
  components: { schemas: Record<string, JSONSchema>; [field: string]: unknown };
  [field: string]: unknown;
}

/** What `createApi` gives. */
export interface Described {
  manifest(): unknown;
}

const VERSIONS = {
  '3.1': { openapi: '3.1.0', target: 'draft-2020-12' },
  '3.0': { openapi: '3.0.3', target: 'openapi-3.0' },
} as const;

const OPTIONS = 'info servers version securitySchemes security base allow deny'.split(' ');

/** Describes an API as an OpenAPI document. */
export function toOpenAPI(api: Described, options: OpenAPIOptions = {}): OpenAPIDocument {
  const { prefix, routes: all } = tableOf(api);
  const { version = '3.1', info, servers, security, securitySchemes, base = {} } = options;
  if (!Object.hasOwn(VERSIONS, version))
    throw new TypeError(`version is "${version}". Use '3.1' or '3.0'.`);
  // A misspelt `deny` would publish the routes that it was meant to hide.
  refuseUnknownOptions('toOpenAPI', options, OPTIONS);
  const { openapi, target } = VERSIONS[version];
  const isListed = createGlobFilter(options);
  const routes = all.filter(({ path }) => isListed(fullPath(prefix, path)));
  const given = base as Partial<OpenAPIDocument> & Pick<OpenAPIOptions, 'security'>;
  const taken = Object.keys(given.components?.schemas ?? {});
  const schemas = publishSchemas(routes, target, taken);
  const ids = operationIds(routes);
  const ownSchemes = merge(securitySchemes ?? {}, given.components?.securitySchemes) as Fields;
  const implied = createSecurity(ownSchemes, security ?? given.security ?? [], schemas);

  const paths: OpenAPIDocument['paths'] = {};
  // OpenAPI forbids two paths that differ only in the names of their parameters.
  const spellings = new Map<string, string>();
  for (const route of routes) {
    const own = fullPath(prefix, route.path);
    const pattern = own.replace(/\{[^}]*\}/g, '{}');
    const path = spellings.get(pattern) ?? own;
    spellings.set(pattern, path);
    const operation = describeOperation(route, path, ids.get(route) as string, schemas, implied);
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation };
  }
  const hasAdded = Object.keys(implied.added).length > 0;
  const components = {
    schemas: reachable(schemas.components, [paths, base]),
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

export function tableOf(api: unknown): RouteTable {
  const table = (api as { [ROUTES]?: RouteTable } | undefined)?.[ROUTES];
  if (table) return table;
  throw new TypeError(`OpenAPI describes what createApi() gives, but got ${describeValue(api)}.`);
}

function fullPath(prefix: string, path: string): string {
  return prefix && path === '/' ? prefix : prefix + path;
}
