// Responses that the user's code made or fetched.

/** Server adapters replace the global `Response`, so `instanceof` misses those that `fetch` makes. */
export function isResponse(value: unknown): value is Response {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return false;
  return (
    value instanceof Response ||
    (value as Record<symbol, unknown>)[Symbol.toStringTag] === 'Response'
  );
}

/** The response, or a copy where its headers cannot be changed, as after `fetch` or `redirect`. */
export function withMutableHeaders(response: Response): Response {
  try {
    // There is no other way to ask.
    response.headers.delete('x-samewise-probe');
    return response;
  } catch {
    return copyResponse(response, response.body);
  }
}

/** A response like another, with headers of its own. A WebSocket's upgrade cannot be copied. */
export function copyResponse(response: Response, body: BodyInit | null): Response {
  const { status, statusText, headers } = response;
  if (status < 200) return response;
  return new Response(body, { status, statusText, headers: new Headers(headers) });
}
