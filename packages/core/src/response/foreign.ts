// Responses that the user's code made or fetched.

import { andThen } from '@samewise/schema/internal';
import type { Awaitable } from '../handler/infer.js';
import { isRemembered, reusableBody } from './reusable-body.js';

/** These describe the connection that a response came over, not the one that it leaves by. */
const HOP_BY_HOP = ['connection', 'keep-alive', 'transfer-encoding'];

/** Server adapters replace the global `Response`, so `instanceof` misses those that `fetch` makes. */
export function isResponse(value: unknown): value is Response {
  if (typeof value !== 'object' || value === null || value.constructor === Object) return false;
  return (
    value instanceof Response ||
    (value as Record<symbol, unknown>)[Symbol.toStringTag] === 'Response'
  );
}

/**
 * Makes a response of the user's fit to send. One whose headers will be edited is copied, since
 * other callers may get the same object.
 */
export function adopt(response: Response, isEdited: boolean): Awaitable<Response> {
  // A WebSocket's upgrade cannot be copied.
  if (response.status < 200) return response;
  if (wasDecoded(response)) {
    const copy = relay(response);
    copy.headers.delete('content-encoding');
    copy.headers.delete('content-length');
    return copy;
  }
  if (!isEdited && !isRemembered(response)) return response;
  if (response.url) return relay(response);
  return andThen(reusableBody(response), (body) => copyResponse(response, body));
}

/** A response like another, with headers of its own. */
export function copyResponse(response: Response, body: BodyInit | null): Response {
  const { status, statusText, headers } = response;
  return new Response(body, { status, statusText, headers: new Headers(headers) });
}

/** Copies a response that `fetch` gave. */
function relay(response: Response): Response {
  const copy = copyResponse(response, response.body);
  for (const name of HOP_BY_HOP) copy.headers.delete(name);
  return copy;
}

/** `fetch` undoes the codings that it knows, but leaves the headers that describe them. */
function wasDecoded(response: Response): boolean {
  // An adapter's own class has no tag. `fetch` never gives one, and its `url` is slow to read.
  if (!Object.hasOwn(Object.getPrototypeOf(response), Symbol.toStringTag)) return false;
  const codings = response.url && response.headers.get('content-encoding');
  return !!codings && undoneCodings().test(codings);
}

/** Matches each `Content-Encoding` that the `fetch` of this runtime undoes. */
function undoneCodings(): RegExp {
  const { process } = globalThis as { process?: { versions?: { bun?: string; undici?: string } } };
  const { bun, undici } = process?.versions ?? {};
  if (bun) return /^(?:(?:x-)?gzip|deflate|br|zstd)$/i;
  if ('Deno' in globalThis) return /^(?:gzip|br)$/i;
  if (!undici) return /^(?:gzip|br)$/;
  const hasZstd = undici.localeCompare('7.11', 'en', { numeric: true }) >= 0;
  return hasZstd
    ? /^(?:(?:(?:x-)?gzip|deflate|br|zstd)(?:\s*,\s*|$))+$/i
    : /^(?:(?:(?:x-)?gzip|deflate|br)(?:\s*,\s*|$))+$/i;
}
