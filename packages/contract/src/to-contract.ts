import type { OperationFields } from '@samewise/core/internal';
import { describeValue } from '@samewise/schema/internal';
import type { Contract, Operation } from './model.js';
import { requestOf } from './request.js';
import { responsesOf } from './responses.js';
import { ROUTES, type Route, type RouteTable } from './routes.js';
import { convertSchemas, type SchemaSet } from './schemas.js';
import { impliedSecurity, schemesOf } from './security.js';

/** The OpenAPI extensions that stand for a key of `tool`. */
const TOOL_EXTENSIONS = {
  'x-tool-disable': 'hidden',
  'x-tool-successMessage': 'successMessage',
  'x-tool-errorMessage': 'errorMessage',
};

/**
 * Describes an API as plain JSON. The same API always gives the same contract. Given a stored
 * contract, it checks the version and gives it back.
 *
 * @example
 * const { operations } = toContract(api);
 */
export function toContract(
  source: { manifest(): unknown } | { version: number; operations: object[] },
): Contract {
  const table = (source as { [ROUTES]?: RouteTable } | undefined)?.[ROUTES];
  if (table) return describeRoutes(table);
  const { version, operations }: Partial<Contract> = Object(source);
  if (!Array.isArray(operations)) {
    throw new TypeError(
      `Expected what createApi() gives, or a contract, but got ${describeValue(source)}.`,
    );
  }
  if (version === 1) return source as Contract;
  throw new TypeError(
    `This release reads contract version 1, but got version ${version}. Update Samewise.`,
  );
}

/** The contract of some handlers. */
export function describeRoutes({ prefix, routes }: RouteTable): Contract {
  const schemas = convertSchemas(routes.map(({ spec }) => spec));
  const operations = routes.map((route) => describeRoute(route, schemas));
  const { definitions } = schemas;
  const securitySchemes = schemesOf(operations);
  return JSON.parse(
    JSON.stringify({ version: 1, prefix, operations, definitions, securitySchemes }),
  );
}

function describeRoute(route: Route, schemas: SchemaSet): Operation {
  const { module, name, method, path, spec } = route;
  const fields = spec.options.operation ?? {};
  const { summary, description, tool: _, ...openapi } = fields;
  const tool = toolSettingsOf(fields);
  return {
    module: [module],
    name,
    method,
    path,
    summary,
    description,
    request: requestOf(spec, schemas),
    responses: responsesOf(route, schemas),
    status: spec.options.status ?? 200,
    security: fields.security?.slice() ?? impliedSecurity(spec, schemas),
    tool: Object.keys(tool).length > 0 ? tool : undefined,
    openapi: Object.keys(openapi).length > 0 ? openapi : undefined,
  };
}

/** An operation's `tool` settings, over those that it gives as `x-tool-` extensions. */
export function toolSettingsOf(fields: OperationFields): NonNullable<Operation['tool']> {
  const extended = Object.entries(TOOL_EXTENSIONS).map(([field, key]) => [key, fields[field]]);
  const given = [...extended, ...Object.entries(fields.tool ?? {})];
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
