import type { Route } from '@samewise/contract/internal';
import { type HandlerSpec, mountHandler, parameterNames, specOf } from '@samewise/core/internal';
import { type Form, normalize } from '@samewise/schema/internal';
import { METHODS } from './api.js';
import { type CorsPolicy, createCorsPolicy } from './cors.js';
import type { CallableHandler } from './members.js';
import { createSetup, handlersOf, type Placed } from './modules.js';
import type { ApiOptions, RouteSettings } from './options.js';
import { errorIn } from './paths.js';
import { asRpc } from './rpc.js';
import { warnOfAuthOrder } from './security.js';

/** A route, ready to answer. */
export interface Endpoint extends Route {
  handler: CallableHandler;
  cors: CorsPolicy | undefined;
  headers: Headers | undefined;
  onResponse: ApiOptions<object>['onResponse'];
}

/** Finishes each handler of an API, and throws at the first that cannot be a route. */
export function endpointsOf(options: ApiOptions<object>, prefix: string): Endpoint[] {
  const setup = createSetup(options);
  const members = Object.entries(options.modules).flatMap(([key, each]) =>
    handlersOf([key], each, setup),
  );
  verifyLabels(members);
  return members.map((member) => toEndpoint(member, options, prefix));
}

/** The manifest and `req.route` join a module's keys with dots. */
function verifyLabels(members: Placed[]): void {
  const known = new Map<string, string>();
  for (const { module } of members) {
    const [label, keys] = [module.join('.'), JSON.stringify(module)];
    if ((known.get(label) ?? keys) !== keys)
      throw new TypeError(`Two modules are both named "${label}". Take the dot out of a key.`);
    known.set(label, keys);
  }
}

/** Makes a handler ready to answer as a route of an API. */
export function toEndpoint(member: Placed, api: ApiOptions<object>, prefix: string): Endpoint {
  const { module, name, isStream } = member;
  const label = [...module, name].join('.');
  const own = specOf(member.handler) as HandlerSpec;
  const options =
    api.rpc && !own.options.route ? asRpc(own.options, [...module, name]) : own.options;
  const { route } = options;
  if (!route) {
    throw new TypeError(
      `${label} has no route. Give it one, as in route: 'GET /users/{id}', or a decorator such as @get; or give the API rpc: true.`,
    );
  }
  const { cors = own.options.cors ?? api.cors, headers: added }: RouteSettings = member.settings;
  const headers = added ? new Headers(own.responseHeaders) : own.responseHeaders;
  for (const [key, value] of Object.entries(added ?? {})) headers?.set(key, value);
  const { meta, onResponse } = api;
  const editsHeaders = Boolean(cors || headers || onResponse);
  const mount = { module: module.join('.'), name, prefix, editsHeaders, meta: meta as never };
  const handler = mountHandler({ ...own, options }, api, mount);
  const spec = specOf(handler) as HandlerSpec;
  warnOfAuthOrder(label, spec.use);
  const { method, path } = spec.route;
  const error = errorIn(path) ?? errorInMethod(method, spec) ?? errorInParams(path, spec);
  if (error) throw new TypeError(`${label} cannot have the route ${route}: ${error}.`);
  const settings = { cors: createCorsPolicy(cors), headers, onResponse };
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
