import { toManifest } from '@samewise/contract';
import { ROUTES } from '@samewise/contract/internal';
import type { Middleware } from '@samewise/core';
import { parameterNames } from '@samewise/core/internal';
import { checkOptions, describeValue, isPlainObject } from '@samewise/schema/internal';
import { type Api, METHODS } from './api.js';
import { createDispatcher } from './dispatch.js';
import { type Endpoint, endpointsOf } from './endpoints.js';
import { mountedEndpoints } from './mount.js';
import type { MetNeeds } from './needs.js';
import type { ApiOptions } from './options.js';
import { errorIn, tidy } from './paths.js';
import { Router } from './router.js';

const FUNCTIONS = ['meta', 'onError', 'onResponse', 'resolve'] as const;
const OPTIONS = ['modules', 'prefix', 'use', 'cors', 'rpc', 'mount', 'wrappers', ...FUNCTIONS];

/**
 * Routes requests to the handlers of some modules. A wrong route throws here, at start-up.
 *
 * @example
 * export const api = createApi({ prefix: '/api', modules: { users: { list, update } } });
 * const response = await api.fetch(request);
 */
export function createApi<
  Modules extends object,
  Meta extends object = object,
  Use extends Middleware | readonly Middleware[] | [] = Middleware | readonly Middleware[],
  Env = unknown,
  Context = unknown,
>(
  options: ApiOptions<Modules, Meta, Use, Env, Context> & MetNeeds<Modules, Meta, Use>,
): Api<Modules, Env, Context>;
export function createApi(options: ApiOptions<object>): Api {
  const prefix = verify(options);
  const endpoints = endpointsOf(options, prefix);
  const router = new Router<Endpoint>();
  const fetch = createDispatcher(router, options);
  const api = {
    fetch,
    ...Object.fromEntries(METHODS.map((method) => [method, fetch])),
    manifest: () => toManifest(api),
    modules: handlersByModule(endpoints),
    [ROUTES]: { prefix, routes: endpoints },
  } as unknown as Api;
  // By this key, `samewise generate` finds the API behind a Next.js route file.
  Object.assign(fetch, { [Symbol.for('samewise.served')]: api });

  const label = ({ module, name, method, path }: Endpoint): string =>
    `${[...module, name].join('.')} (${method} ${path})`;
  for (const endpoint of [...endpoints, ...mountedEndpoints(options, prefix, api)]) {
    const rival = router.add(endpoint.method, tidy(prefix + endpoint.path), endpoint);
    if (rival) throw new TypeError(`${label(rival)} and ${label(endpoint)} have the same route.`);
  }
  return api;
}

/** The handlers as a tree, in the shape of `modules`. */
function handlersByModule(endpoints: Endpoint[], depth = 0): object {
  const groups = new Map<string, Endpoint[]>();
  const entries: [string, unknown][] = [];
  for (const endpoint of endpoints) {
    const key = endpoint.module[depth];
    if (key === undefined) entries.push([endpoint.name, endpoint.handler]);
    else if (groups.has(key)) groups.get(key)?.push(endpoint);
    else groups.set(key, [endpoint]);
  }
  for (const [key, group] of groups) entries.push([key, handlersByModule(group, depth + 1)]);
  return Object.fromEntries(entries);
}

/** Throws at a wrong option, and gives the prefix. */
function verify(options: ApiOptions<unknown>): string {
  if (typeof options?.modules !== 'object' || !options.modules) {
    throw new TypeError(
      `createApi needs an object of "modules", but got ${describeValue(options?.modules)}.`,
    );
  }
  checkOptions('createApi', options, OPTIONS, 'throw');
  for (const name of FUNCTIONS) {
    if (options[name] !== undefined && typeof options[name] !== 'function')
      throw new TypeError(`"${name}" must be a function, but is ${describeValue(options[name])}.`);
  }
  if (options.mount !== undefined && !isPlainObject(options.mount))
    throw new TypeError(`"mount" must be an object, but is ${describeValue(options.mount)}.`);
  const prefix = tidy(options.prefix ?? '');
  const error =
    errorIn(prefix) ?? (parameterNames(prefix).length > 0 && 'it cannot hold a parameter');
  if (error) throw new TypeError(`The prefix cannot be ${prefix}: ${error}.`);
  return prefix;
}
