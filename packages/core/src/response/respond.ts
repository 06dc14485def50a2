import { JSON_TYPE } from '../codec/media-type.js';
import { InvalidOutput } from '../errors/invalid.js';
import type { Awaitable } from '../handler/awaitable.js';
import { Items } from './items.js';
import { encodeOutput, jsonResponse } from './json.js';
import type { Outcome } from './outcome.js';
import { type LateFailure, streamResponse } from './stream.js';

/** Whether a status forbids a body. */
export function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** Puts an outcome on the wire. */
export function respond(
  { status, body, init }: Outcome,
  request: Request,
  onFailure: LateFailure,
): Awaitable<Response> {
  if (body === undefined || (body === null && isBodiless(status)))
    return new Response(null, { ...init, status });
  if (isBodiless(status)) {
    throw new InvalidOutput('output', [
      { path: [], message: `The status ${status} cannot have a body` },
    ]);
  }
  if (body instanceof Items) return streamResponse(body, request, { ...init, status }, onFailure);
  if (body instanceof Blob) return fileResponse(body, { ...init, status });

  const json = encodeOutput(body, 'output');
  if (!init) return jsonResponse(json, status);
  const headers = new Headers(init.headers);
  if (!headers.has('content-type')) headers.set('content-type', JSON_TYPE);
  return new Response(json, { ...init, status, headers });
}

/** The disposition tells a client that this is a file, even if its type is JSON. */
function fileResponse(file: Blob, init: ResponseInit): Response {
  const headers = new Headers(init.headers);
  if (!headers.has('content-disposition')) headers.set('content-disposition', 'inline');
  return new Response(file, { ...init, headers });
}

/** Server adapters replace the global `Response`, so `instanceof` misses those that `fetch` makes. */
export function isResponse(value: unknown): value is Response {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return false;
  return (
    value instanceof Response ||
    (value as Record<symbol, unknown>)[Symbol.toStringTag] === 'Response'
  );
}
