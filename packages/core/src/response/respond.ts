import { isJSON, JSON_TYPE, parseHeaderValue } from '../codec/media-type.js';
import type { Awaitable } from '../handler/infer.js';
import { type HostRequest, RESPOND } from '../request/host.js';
import { describeFile, isBinary } from './bytes.js';
import { Items } from './items.js';
import { encodeOutput, jsonResponse } from './json.js';
import { isBodiless, type Outcome } from './outcome.js';
import { type StreamSettings, streamResponse } from './stream.js';

/** Puts an outcome on the wire. */
export function respond(
  { status, body, init }: Outcome,
  request: HostRequest,
  settings: StreamSettings,
): Awaitable<Response> {
  if (body === undefined || isBodiless(status)) return textResponse(null, request, status, init);
  if (body instanceof Items) return streamResponse(body, request, { ...init, status }, settings);
  if (body instanceof Blob || isBinary(body)) {
    const headers = describeFile(new Headers(init?.headers), body);
    return new Response(body as BodyInit, { ...init, status, headers });
  }

  if (init) return customResponse(body, request, status, init);
  const json = encodeOutput(body, 'output');
  return request[RESPOND]?.(json, status, JSON_TYPE) ?? jsonResponse(json, status);
}

/** A text under a type of its own, such as `text/csv`, is sent as it is. */
function customResponse(
  body: unknown,
  request: HostRequest,
  status: number,
  init: ResponseInit,
): Response {
  const headers = new Headers(init.headers);
  const type = headers.get('content-type');
  if (type === null) headers.set('content-type', JSON_TYPE);
  const isText = typeof body === 'string' && type !== null && !isJSON(parseHeaderValue(type).value);
  const text = isText ? body : encodeOutput(body, 'output');
  return textResponse(text, request, status, { ...init, headers });
}

function textResponse(
  text: string | null,
  request: HostRequest,
  status: number,
  init: ResponseInit | undefined,
): Response {
  if (!request[RESPOND] || init?.statusText) return new Response(text, { ...init, status });
  return request[RESPOND](text, status, init?.headers && new Headers(init.headers));
}
