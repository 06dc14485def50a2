import { splitList } from '../codec/header-list.js';
import { copyResponse } from './foreign.js';
import { STREAM_CACHE_CONTROL } from './stream.js';

/** What an API adds to the responses of a route. */
interface RouteHeaders {
  headers?: Headers;
  cors?: (request: Request, headers: Headers) => void;
}

/**
 * Gives a response its route's headers, and drops its body if the request is a `HEAD`. The handler
 * has copied any response that other callers may get too, so the headers are changed in place.
 */
export function finishResponse(
  request: Request,
  response: Response,
  { cors, headers }: RouteHeaders,
): Response {
  // A WebSocket's upgrade must stay as it is.
  if (response.status < 200) return response;
  const finished = request.method === 'HEAD' ? withoutBody(response) : response;
  if (headers && response.status < 400) {
    for (const [name, value] of headers) addHeader(finished.headers, name, value);
  }
  cors?.(request, finished.headers);
  return finished;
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

function withoutBody(response: Response): Response {
  response.body?.cancel().catch(() => {});
  return copyResponse(response, null);
}
