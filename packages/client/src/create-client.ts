import type { Manifest } from '@samewise/contract';
import { MANIFEST_ROUTE } from '@samewise/contract/internal';
import { call, isDeclaredError, withDefaults } from './call.js';
import type { CallOptions, ClientOptions, ManifestRoute } from './options.js';
import { keyOfInput } from './query-key.js';
import type { Client } from './types.js';
import { urlOf } from './url.js';

/** A manifest as TypeScript sees it in a `.json` file, where no literal keeps its type. */
interface StoredManifest {
  version: number;
  prefix: string;
  modules: object;
}

/**
 * Makes a typed client from an API's manifest. `Own` declares options of your own.
 *
 * @example
 * const client = createClient<typeof api>(manifest, { baseUrl: 'https://example.com' });
 * const user = await client.users.get({ params: { id: 7 } });
 */
export function createClient<Api extends { '~modules': unknown }, Own extends object = object>(
  manifest: StoredManifest,
  options?: ClientOptions<Own> & Partial<NoInfer<Own>>,
): Client<Api, Own>;
export function createClient(manifest: StoredManifest, options: ClientOptions = {}): unknown {
  if (manifest?.version !== 1) {
    throw new TypeError(
      `This client reads manifest version 1, but got version ${manifest?.version}. Pass what api.manifest() gives, or update the client.`,
    );
  }
  const { prefix, modules } = manifest as Manifest;
  return mapValues(modules, (routes, module) =>
    mapValues(routes, (route, name) =>
      createMethod(prefix, route, options, [prefix, module, name]),
    ),
  );
}

function createMethod(
  prefix: string,
  route: ManifestRoute,
  defaults: ClientOptions,
  key: string[],
): unknown {
  const path = prefix + route.path;
  return Object.assign((input?: CallOptions) => call(route, path, defaults, input), {
    [MANIFEST_ROUTE]: route,
    url: (input?: CallOptions) => urlOf(route, path, withDefaults(defaults, input)),
    queryKey: (input?: CallOptions) => [...key, ...keyOfInput(input)],
    isError: (error: unknown, status: number) => isDeclaredError(error, route, status),
  });
}

function mapValues<Value>(
  object: Record<string, Value>,
  map: (value: Value, key: string) => unknown,
): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}
