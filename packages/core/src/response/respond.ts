import { isJSON, JSON_TYPE, parseHeaderValue } from '../codec/media-type.js';
import type { Awaitable } from '../handler/infer.js';
import { describeFile, isBinary } from './bytes.js';
import { Items } from './items.js';
import { encodeOutput, jsonResponse } from './json.js';
import { isBodiless, type Outcome } from './outcome.js';
import { type StreamSettings, streamResponse } from './stream.js';

/** Puts an outcome on the wire. */
export function respond(
  { status, body, init }: Outcome,
  request: Request,
  settings: StreamSettings,
): Awaitable<Response> {
  if (body === undefined || isBodiless(status)) return new Response(null, { ...init, status });
  if (body instanceof Items) return streamResponse(body, request, { ...init, status }, settings);
  if (body instanceof Blob || isBinary(body)) {
    const headers = describeFile(new Headers(init?.headers), body);
    return new Response(body as BodyInit, { ...init, status, headers });
  }

  if (init) return customResponse(body, { ...init, status });
  return jsonResponse(encodeOutput(body, 'output'), status);
}

/** A text under a type of its own, such as `text/csv`, is sent as it is. */
function customResponse(body: unknown, init: ResponseInit): Response {
  const headers = new Headers(init.headers);
  const type = headers.get('content-type');
  if (type === null) headers.set('content-type', JSON_TYPE);
  const isText = typeof body === 'string' && type !== null && !isJSON(parseHeaderValue(type).value);
  return new Response(isText ? body : encodeOutput(body, 'output'), { ...init, headers });
}
