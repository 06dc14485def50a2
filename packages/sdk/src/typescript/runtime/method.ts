import { call, isDeclaredError } from './call.js';
import type { Api, Route } from './route.js';
import type { CallInput, ClientOptions } from './types.js';
import { urlOf } from './url.js';

/** Where `deriveTools` of Samewise looks for a method's description. */
const MANIFEST_ROUTE = /* @__PURE__ */ Symbol.for('samewise.manifestRoute');

/** The function that calls a route. `Method` is its `ClientMethod`. */
export function createMethod<Method>(route: Route, api: Api, defaults: ClientOptions): Method {
  const method = Object.assign((input: CallInput = {}) => call(route, api, defaults, input), {
    url: (input: CallInput = {}) =>
      urlOf(route, input.baseUrl ?? defaults.baseUrl ?? api.baseUrl, input),
    isError: (error: unknown, status: number) => isDeclaredError(error, route, status),
  });
  const get = (): object => manifestRouteOf(route, api);
  return Object.defineProperty(method, MANIFEST_ROUTE, { get }) as Method;
}

/** A method that is a module too. */
export function withMembers<Both>(method: object, module: object): Both {
  return Object.defineProperties(method, Object.getOwnPropertyDescriptors(module)) as Both;
}

function manifestRouteOf({ method, path, rules = {}, operation }: Route, api: Api): object {
  const schemas = Object.entries(rules).map(([part, schema]) => [
    part,
    { ...(schema as object), $defs: api.definitions },
  ]);
  return {
    method,
    path: path.slice(api.prefix.length) || '/',
    schemas: Object.fromEntries(schemas),
    operation,
  };
}
