import { createMethod } from './method.js';
import type { ClientOptions } from './options.js';
import type { RpcClient } from './types.js';

/** With no manifest to say otherwise, a body is JSON, or a form where it holds a file. */
const ANY_BODY = ['application/json', 'multipart/form-data'];

/**
 * Makes a typed client of the handlers that `rpc: true` serves. It needs no manifest, so it checks
 * nothing before it fetches. `url` ends with the API's prefix.
 *
 * @example
 * const client = createRpcClient<typeof api>('https://example.com/api');
 * const user = await client.users.rename({ body: { name: 'Ann' } });
 */
export function createRpcClient<Api extends { '~modules': unknown }, Own extends object = object>(
  url: string | URL,
  options?: Omit<ClientOptions<Own>, 'baseUrl'> & Partial<NoInfer<Own>>,
): RpcClient<Api, Own>;
export function createRpcClient(baseUrl: string | URL, options?: ClientOptions): unknown {
  function at(keys: string[]): unknown {
    const path = `/${keys.map(encodeURIComponent).join('/')}`;
    const route = { method: 'POST', path, contentType: ANY_BODY };
    const method = createMethod('', route, { ...options, baseUrl }, [String(baseUrl), ...keys]);
    // `isError` knows a method's failures by its route, so each is made once.
    const children = Object.create(null);
    return new Proxy(method, {
      get(_, key) {
        // `await` and `JSON.stringify` must not call a handler.
        if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
        // A handler has two keys at least, so before that every name is the user's.
        if (keys.length > 1 && /^(?:url|queryKey|isError|call|apply|bind)$/.test(key))
          return method[key as never];
        children[key] ??= at([...keys, key]);
        return children[key];
      },
    });
  }
  return at([]);
}
