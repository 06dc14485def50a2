import type { Route } from '@samewise/contract/internal';
import { type HandlerSpec, mountHandler, parameterNames, specOf } from '@samewise/core/internal';
import { type Form, normalize } from '@samewise/schema/internal';
import { type CorsPolicy, createCorsPolicy } from './cors.js';
import type { CallableHandler } from './members.js';
import { handlersOf, type Placed } from './modules.js';
import type { ApiOptions, RouteSettings } from './options.js';
import { errorIn } from './paths.js';

/** A route, ready to answer. */
export interface Endpoint extends Route {
  handler: CallableHandler;
  cors: CorsPolicy | undefined;
  headers: Headers | undefined;
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'] as const;

/** Finishes each handler of an API, and throws at the first that cannot be a route. */
export function endpointsOf(options: ApiOptions<object>, prefix: string): Endpoint[] {
  return Object.entries(options.modules).flatMap(([key, module]) =>
    handlersOf([key], module).map((member) => toEndpoint(member, options, prefix)),
  );
}

function toEndpoint(member: Placed, api: ApiOptions<object>, prefix: string): Endpoint {
  const { module, name, isStream } = member;
  const label = [...module, name].join('.');
  const { cors = api.cors, headers }: RouteSettings = member.settings;
  const editsHeaders = Boolean(cors || headers);
  const mount = { module: module.join('.'), name, prefix, editsHeaders };
  const handler = mountHandler(specOf(member.handler) as HandlerSpec, api, mount);
  const spec = specOf(handler) as HandlerSpec;
  const { route } = spec.options;
  if (!route) {
    throw new TypeError(
      `${label} has no route. Give it one, as in route: 'GET /users/{id}', or a decorator such as @get.`,
    );
  }
  const { method, path } = spec.route;
  const error = errorIn(path) ?? errorInMethod(method, spec) ?? errorInParams(path, spec);
  if (error) throw new TypeError(`${label} cannot have the route ${route}: ${error}.`);
  const settings = { cors: createCorsPolicy(cors), headers: headers && new Headers(headers) };
  return { module, name, method, path, spec, isStream, handler, ...settings };
}

function errorInMethod(method: string, { schemas }: HandlerSpec): string | undefined {
  if (!METHODS.includes(method as never)) return `the method must be one of ${METHODS.join(', ')}`;
  const isBodiless = method === 'GET' || method === 'HEAD';
  return isBodiless && schemas.body
    ? `a ${method} has no body, but there is a body schema`
    : undefined;
}

function errorInParams(path: string, { schemas }: HandlerSpec): string | undefined {
  if (!schemas.params) return undefined;
  const names = parameterNames(path);
  const { alternatives, members } = normalize(schemas.params.explain().schema, { isReading: true });
  const declared = members.map(({ name }) => name);
  const listsKeys = ({ keywords }: Form): boolean =>
    keywords.properties !== undefined && !keywords.additionalProperties;
  // A record, or a schema that could not be converted, may take any name.
  if (declared.length === 0 && !alternatives.some(listsKeys)) return undefined;
  const lacking = names.find((name) => !declared.includes(name));
  if (lacking)
    return `its params schema lacks "${lacking}", and has ${declared.map((name) => `"${name}"`).join(', ') || 'nothing'}`;
  const extra = members.find(({ name, isRequired }) => isRequired && !names.includes(name))?.name;
  return extra && `its params schema requires "${extra}", which is not in the path`;
}
