import { describeValue } from '@samewise/schema/internal';
import type { Contract, Operation } from './model.js';
import { requestOf } from './request.js';
import { responsesOf } from './responses.js';
import { ROUTES, type Route } from './routes.js';
import { convertSchemas, type SchemaSet } from './schemas.js';
import { createSecurity, type Security } from './security.js';

/** The OpenAPI extensions that stand for a key of `tool`. */
const TOOL_EXTENSIONS = {
  'x-tool-disable': 'hidden',
  'x-tool-successMessage': 'successMessage',
  'x-tool-errorMessage': 'errorMessage',
};

/**
 * Describes an API as plain JSON. The same API always gives the same contract. Given a stored
 * contract, it checks the version. `filter` gets each route, with the prefix, and says whether to keep it.
 *
 * @example
 * const { operations } = toContract(api);
 */
export function toContract(
  source: { manifest(): unknown } | { version: number; operations: object[] },
  { filter }: { filter?: (route: { method: string; path: string }) => boolean } = {},
): Contract {
  const kept = <Each extends Route | Operation>(prefix: string, all: Each[]): Each[] =>
    all.filter(({ method, path }) => filter?.({ method, path: joinPath(prefix, path) }) ?? true);
  const table = (source as { [ROUTES]?: { prefix: string; routes: Route[] } } | undefined)?.[
    ROUTES
  ];
  if (table) return describeRoutes(table.prefix, kept(table.prefix, table.routes));

  const { version, prefix = '', operations }: Partial<Contract> = Object(source);
  if (!Array.isArray(operations)) {
    throw new TypeError(
      `Expected what createApi() gives, or a contract, but got ${describeValue(source)}.`,
    );
  }
  if (version === 1) return { ...(source as Contract), operations: kept(prefix, operations) };
  throw new TypeError(
    `This release reads contract version 1, but got version ${version}. Update Samewise.`,
  );
}

function joinPath(prefix: string, path: string): string {
  return prefix && path === '/' ? prefix : prefix + path;
}

function describeRoutes(prefix: string, routes: Route[]): Contract {
  const schemas = convertSchemas(routes.map(({ spec }) => spec));
  const security = createSecurity(schemas);
  const operations = routes.map((route) => describeRoute(route, schemas, security));
  const { definitions } = schemas;
  const securitySchemes = security.schemes;
  return JSON.parse(
    JSON.stringify({ version: 1, prefix, operations, definitions, securitySchemes }),
  );
}

function describeRoute(route: Route, schemas: SchemaSet, security: Security): Operation {
  const { module, name, method, path, spec } = route;
  const fields = spec.options.operation ?? {};
  const { summary, description, tool: _, ...openapi } = fields;
  const tool = toolSettingsOf(fields);
  return {
    module,
    name,
    method,
    path,
    summary,
    description,
    request: requestOf(spec, schemas),
    responses: responsesOf(route, schemas),
    status: spec.options.status ?? 200,
    security: fields.security?.slice() ?? security.of(spec),
    tool: Object.keys(tool).length > 0 ? tool : undefined,
    openapi: Object.keys(openapi).length > 0 ? openapi : undefined,
  };
}

/** An operation's `tool` settings, over those that it gives as `x-tool-` extensions. */
function toolSettingsOf(
  fields: NonNullable<Route['spec']['options']['operation']>,
): NonNullable<Operation['tool']> {
  const extended = Object.entries(TOOL_EXTENSIONS).map(([field, key]) => [key, fields[field]]);
  const given = [...extended, ...Object.entries(fields.tool ?? {})];
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
