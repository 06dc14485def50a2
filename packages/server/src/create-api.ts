import type { Manifest } from '@samewise/contract';
import { toManifest } from '@samewise/contract';
import { ROUTES } from '@samewise/contract/internal';
import { parameterNames } from '@samewise/core/internal';
import { checkOptions, describeValue } from '@samewise/schema/internal';
import { createCorsPolicy } from './cors.js';
import { createDispatcher } from './dispatch.js';
import { type Endpoint, endpointsOf, METHODS } from './endpoints.js';
import type { CallableHandler } from './members.js';
import type { ApiOptions } from './options.js';
import { errorIn, tidy } from './paths.js';
import { Router } from './router.js';

type Fetch = (request: Request) => Promise<Response>;

/** A set of routes. Each method's name is `fetch` again, for a Next.js catch-all route to export. */
export interface Api<Modules = unknown> extends Record<(typeof METHODS)[number], Fetch> {
  fetch: Fetch;
  /** What a client needs: the routes and their `validate` schemas, as plain JSON. */
  manifest(): Manifest;
  /** The handlers as the API runs them, with its `use` and `onError`. */
  modules: Record<keyof Modules, Record<string, CallableHandler>>;
  /** Types only: there is no such value. */
  readonly '~modules': Modules;
}

const OPTIONS = ['modules', 'prefix', 'use', 'onError', 'cors'];

/**
 * Routes requests to the handlers of some modules. A wrong route throws here, at start-up.
 *
 * @example
 * export const api = createApi({ prefix: '/api', modules: { users: { list, update } } });
 * const response = await api.fetch(request);
 */
export function createApi<Modules extends object>(options: ApiOptions<Modules>): Api<Modules> {
  const prefix = verify(options);
  const endpoints = endpointsOf(options, prefix);
  const router = new Router<Endpoint>();
  const label = ({ module, name, method, path }: Endpoint): string =>
    `${[...module, name].join('.')} (${method} ${path})`;
  for (const endpoint of endpoints) {
    const rival = router.add(endpoint.method, tidy(prefix + endpoint.path), endpoint);
    if (rival) throw new TypeError(`${label(rival)} and ${label(endpoint)} have the same route.`);
  }
  const fetch = createDispatcher(router, createCorsPolicy(options.cors), options.onError);
  const api: Pick<Api, 'fetch' | 'manifest' | 'modules'> & { [ROUTES]: object } = {
    fetch,
    ...Object.fromEntries(METHODS.map((method) => [method, fetch])),
    manifest: () => toManifest(api),
    modules: handlersByModule(endpoints),
    [ROUTES]: { prefix, routes: endpoints },
  };
  return api as unknown as Api<Modules>;
}

/** The handlers as a tree, in the shape of `modules`. */
function handlersByModule(endpoints: Endpoint[], depth = 0): Api['modules'] {
  const groups = new Map<string, Endpoint[]>();
  const entries: [string, unknown][] = [];
  for (const endpoint of endpoints) {
    const key = endpoint.module[depth];
    if (key === undefined) entries.push([endpoint.name, endpoint.handler]);
    else groups.get(key)?.push(endpoint) ?? groups.set(key, [endpoint]);
  }
  for (const [key, group] of groups) entries.push([key, handlersByModule(group, depth + 1)]);
  return Object.fromEntries(entries) as Api['modules'];
}

/** Throws at a wrong option, and gives the prefix. */
function verify(options: ApiOptions<unknown>): string {
  if (typeof options?.modules !== 'object' || !options.modules) {
    throw new TypeError(
      `createApi needs an object of "modules", but got ${describeValue(options?.modules)}.`,
    );
  }
  checkOptions('createApi', options, OPTIONS, 'throw');
  const prefix = tidy(options.prefix ?? '');
  const error =
    errorIn(prefix) ?? (parameterNames(prefix).length > 0 && 'it cannot hold a parameter');
  if (error) throw new TypeError(`The prefix cannot be ${prefix}: ${error}.`);
  return prefix;
}
