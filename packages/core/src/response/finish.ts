import { splitList } from '../codec/header-list.js';
import type { Awaitable } from '../handler/infer.js';
import { adopt, copyResponse, isResponse } from './foreign.js';
import { takePendingHeaders } from './pending-headers.js';
import { STREAM_CACHE_CONTROL } from './stream.js';

/** What an API adds to the responses of a route. */
interface Finish {
  headers?: Headers;
  cors?: (request: Request, headers: Headers) => void;
  onResponse?(response: Response, request: Request): unknown;
}

/**
 * Gives a response its route's headers, drops its body if the request is a `HEAD`, and shows it to
 * `onResponse`. The handler has copied any response that other callers may get too, so the headers
 * are changed in place.
 */
export function finishResponse(
  request: Request,
  response: Response,
  { cors, headers, onResponse }: Finish,
): Awaitable<Response> {
  const finished = withPendingHeaders(request, withoutBodyOnHead(request, response));
  if (!isUpgrade(finished)) {
    if (headers && finished.status < 400) {
      for (const [name, value] of headers) addHeader(finished.headers, name, value);
    }
    cors?.(request, finished.headers);
  }
  return onResponse ? throughHook(request, finished, onResponse) : finished;
}

/** Adds what `setHeader` and `setCookie` have set. */
export function withPendingHeaders(request: Request, response: Response): Response {
  const pending = takePendingHeaders(request);
  if (!pending || isUpgrade(response)) return response;
  const { headers } = response;
  // Of two cookies with one name, a browser keeps the last, which must be the response's own.
  const cookies = [...pending.getSetCookie(), ...headers.getSetCookie()];
  for (const each of [pending, headers]) each.delete('set-cookie');
  for (const cookie of cookies) headers.append('set-cookie', cookie);
  for (const [name, value] of pending) addHeader(headers, name, value);
  return response;
}

/** The handler has run by now, so its answer goes out even if the hook fails. */
async function throughHook(
  request: Request,
  response: Response,
  onResponse: NonNullable<Finish['onResponse']>,
): Promise<Response> {
  try {
    const result = await onResponse(response, request);
    if (result === response || !isResponse(result)) return response;
    dropStaleLength(result, response);
    return withoutBodyOnHead(request, await adopt(result, true));
  } catch (error) {
    console.error(error);
    return response;
  }
}

/** Code that gives a response another body, as a compressor does, copies the old headers. */
export function dropStaleLength(response: Response, inner: Response): void {
  const length = inner.headers.get('content-length');
  if (length === null || response.headers.get('content-length') !== length) return;
  if (!response.url && response.body !== inner.body) response.headers.delete('content-length');
}

/** What a handler has set stands, but a header that holds many values takes the route's too. */
function addHeader(headers: Headers, name: string, value: string): void {
  const own = headers.get(name);
  if (own === null || (name === 'cache-control' && own === STREAM_CACHE_CONTROL)) {
    headers.set(name, value);
  } else if (name === 'vary') {
    const listed = splitList(own.toLowerCase());
    for (const field of splitList(value))
      if (!listed.includes(field.toLowerCase())) headers.append(name, field);
  } else if (name === 'set-cookie') {
    const lead = value.slice(0, value.indexOf('=') + 1);
    if (!headers.getSetCookie().some((cookie) => cookie.startsWith(lead)))
      headers.append(name, value);
  }
}

function withoutBodyOnHead({ method }: Request, response: Response): Response {
  if (method !== 'HEAD' || isUpgrade(response)) return response;
  response.body?.cancel().catch(() => {});
  return copyResponse(response, null);
}

/** A WebSocket's upgrade must stay as it is. */
function isUpgrade({ status }: Response): boolean {
  return status < 200;
}
