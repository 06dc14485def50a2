import type { HandlerOptions } from './options.js';

/** `await` and `JSON.stringify` ask any object for these. */
const PROBED = ['then', 'toJSON'];
/** What a method of a client has of its own. */
const METHOD_MEMBERS = ['url', 'queryKey', 'isError', 'call', 'apply', 'bind'];

/** A handler's options as `rpc: true` serves it, to a client that knows nothing but its `keys`. */
export function asRpc(options: HandlerOptions, keys: string[]): HandlerOptions {
  const taken = keys.find(
    (key, depth) => PROBED.includes(key) || (depth > 1 && METHOD_MEMBERS.includes(key)),
  );
  if (taken) throw new TypeError(`${keys.join('.')} cannot be called by RPC. Rename "${taken}".`);
  const route = `POST /${keys.map(encodeURIComponent).join('/')}`;
  if (!options.isForm) return { ...options, route };
  // That client sends a form only where the body holds a file.
  return { ...options, route, contentType: [options.contentType ?? [], 'application/json'].flat() };
}
