import { type Manifest, toManifest } from '@samewise/contract';
import { ROUTES, type Route } from '@samewise/contract/internal';

/** What the commands need of an API. */
export interface Api {
  [ROUTES]: { prefix: string; routes: Route[] };
  manifest(): Manifest;
}

export function isApi(value: unknown): value is Api {
  return ROUTES in Object(value);
}

/** An API that can be described, but serves nothing. */
export function apiOf(routes: Route[], prefix = ''): Api {
  const api: Api = { [ROUTES]: { prefix, routes }, manifest: () => toManifest(api) };
  return api;
}
