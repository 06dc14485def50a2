import { call, isDeclaredError, withDefaults } from './call.js';
import type { CallOptions, ClientOptions, ManifestRoute } from './options.js';
import { keyOfInput } from './query-key.js';
import { urlOf } from './url.js';

/** The function that calls a route, with its helpers. Its query keys begin with `key`. */
export function createMethod(
  prefix: string,
  route: ManifestRoute,
  defaults: ClientOptions,
  key: string[],
): (input?: CallOptions) => Promise<unknown> {
  const path = prefix + route.path;
  return Object.assign((input?: CallOptions) => call(route, path, defaults, input), {
    // `deriveTools` reads it.
    [Symbol.for('samewise.manifestRoute')]: route,
    url: (input?: CallOptions) => urlOf(route, path, withDefaults(defaults, input)),
    queryKey: (input?: CallOptions) => [...key, ...keyOfInput(input)],
    isError: (error: unknown, status: number) => isDeclaredError(error, route, status),
  });
}
