import { copyResponse, JSON_TYPE, withMutableHeaders } from '@samewise/core/internal';
import type { Endpoint } from './endpoints.js';

/** Gives a response its route's headers, and drops its body if the request is a `HEAD`. */
export function finish(
  request: Request,
  response: Response,
  { cors, headers }: Pick<Endpoint, 'cors' | 'headers'>,
): Response {
  // A WebSocket's upgrade must stay as it is.
  if (response.status < 200) return response;
  const finished = request.method === 'HEAD' ? withoutBody(response) : editable(response);
  if (headers && response.status < 400) {
    for (const [name, value] of headers)
      if (!finished.headers.has(name)) finished.headers.set(name, value);
  }
  cors?.(request, finished.headers);
  return finished;
}

/**
 * A copy turns the body into a stream, which costs a server half as much again as the request. So
 * JSON, which is sent once, is changed in place. Any other response may be shared.
 */
function editable(response: Response): Response {
  return response.headers.get('content-type') === JSON_TYPE
    ? withMutableHeaders(response)
    : copyResponse(response, response.body);
}

function withoutBody(response: Response): Response {
  response.body?.cancel().catch(() => {});
  return copyResponse(response, null);
}
