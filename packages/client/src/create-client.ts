import type { Manifest } from '@samewise/contract';
import { createMethod } from './method.js';
import type { ClientOptions } from './options.js';
import type { Client } from './types.js';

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
      `This client reads manifest version 1, but got version ${manifest?.version}. Pass api.manifest(), or update the client.`,
    );
  }
  const { prefix, modules } = manifest as Manifest;
  // With no prototype, a key such as `__proto__` or `constructor` is a name like any other.
  const client = Object.create(null);
  for (const [module, routes] of Object.entries(modules)) {
    for (const [name, route] of Object.entries(routes)) {
      const keys = route.module ?? [module];
      const method = createMethod(prefix, route, options, [prefix, ...keys, name]);
      keys.reduce(moduleIn, client)[name] = method;
    }
  }
  return client;
}

function moduleIn(parent: Record<string, unknown>, key: string): Record<string, unknown> {
  parent[key] ??= Object.create(null);
  return parent[key] as typeof parent;
}
