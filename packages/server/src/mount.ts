import { procedure } from '@samewise/core';
import { specOf } from '@samewise/core/internal';
import { isPromise } from '@samewise/schema/internal';
import { type Api, METHODS } from './api.js';
import { type Endpoint, toEndpoint } from './endpoints.js';
import type { Placed } from './modules.js';
import type { ApiOptions } from './options.js';
import { tidy } from './paths.js';

/** The request of `samewise/node` only stands in for the platform's, and gives that under this key. */
const PLATFORM = /* @__PURE__ */ Symbol.for('samewise.platform');

type Fetch = (request: Request) => unknown;

/** The routes of the Fetch handlers in `mount`, one for each method. */
export function mountedEndpoints(
  options: ApiOptions<object>,
  prefix: string,
  api: Api,
): Endpoint[] {
  return Object.entries(options.mount ?? {}).flatMap(([name, create]) => {
    const fetch = createMounted(name, create, api);
    const handle = (req: Request & { [PLATFORM]?(): Request }): unknown =>
      fetch(req[PLATFORM]?.() ?? req);
    return METHODS.map((method) => {
      const handler = procedure({ route: `${method} ${tidy(name) || '/'}`, handle });
      const member = { module: ['mount'], name, handler, settings: {}, isStream: false };
      return toEndpoint(member as Placed, { ...options, use: [] }, prefix);
    });
  });
}

function createMounted(path: string, create: unknown, api: Api): Fetch {
  const isFactory = typeof create === 'function' && !specOf(create);
  const fetch: unknown = isFactory ? create(api) : undefined;
  if (typeof fetch === 'function') return fetch as Fetch;
  // A Fetch handler was given the API for a request, and fails on it.
  if (isPromise(fetch)) fetch.then(undefined, () => {});
  throw new TypeError(`mount["${path}"] must give a Fetch handler. Write it as (api) => handler.`);
}
