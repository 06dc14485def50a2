import { decodeDocument } from '../codec/charset.js';
import { decodeJSON } from '../codec/json-decode.js';
import { tooManyFields } from '../codec/limit-errors.js';
import {
  charsetOf,
  type HeaderValue,
  isForm,
  isText,
  MULTIPART,
  parseHeaderValue,
  URLENCODED,
} from '../codec/media-type.js';
import { parseMultipart } from '../codec/multipart.js';
import { readAt } from '../codec/read-at.js';
import { type FieldSink, parseUrlencodedBody } from '../codec/urlencoded.js';
import { Unreadable } from '../errors/invalid.js';
import { type Bytes, readBytes, tooLarge } from './bytes.js';
import { READ_BODY } from './host.js';
import type { ResolvedLimits } from './limits.js';

const LIMITS = /* @__PURE__ */ Symbol.for('samewise.limits');
const BYTES = /* @__PURE__ */ Symbol.for('samewise.bytes');
const FROM_SOCKET = /* @__PURE__ */ Symbol.for('samewise.fromSocket');

type Replayable = Request & {
  [LIMITS]?: ResolvedLimits;
  [BYTES]?: Promise<Bytes>;
  [FROM_SOCKET]?: Request['arrayBuffer'];
};

/**
 * Makes a request's body readable any number of times, within the limits: by a middleware that
 * checks a signature, by the handler's schema, and by `handle`.
 */
export function makeReplayable(request: Replayable, limits: ResolvedLimits): void {
  if (!request[LIMITS]) {
    const prototype: Request = Object.getPrototypeOf(request);
    // Setting properties is quicker, but an adapter's may be read-only.
    if (READ_BODY in request || prototype === Request.prototype) setReaders(request);
    else Object.setPrototypeOf(request, overlayOf(prototype));
  }
  request[LIMITS] = limits;
}

/** The body's bytes, read at most once. */
export function rawBytes(request: Replayable, limit: number): Promise<Bytes> {
  const known = request[BYTES];
  if (known)
    return known.then((bytes) => (bytes.length > limit ? Promise.reject(tooLarge(limit)) : bytes));
  const reading = readBytes(request, limit, request[FROM_SOCKET]);
  request[BYTES] = reading;
  return reading;
}

/** Reads the fields of either kind of form. */
export function parseForm(
  bytes: Bytes,
  contentType: HeaderValue,
  sink: FieldSink,
  { fields }: ResolvedLimits,
): void {
  if (contentType.value === MULTIPART) parseMultipart(bytes, contentType, sink, fields);
  else parseUrlencodedBody(bytes, sink, charsetOf(contentType));
}

export function unsupportedType(found: string, accepted: readonly string[]): Unreadable {
  const what = found ? `"${found}"` : 'missing';
  const accept = accepted.join(', ');
  return new Unreadable(`Content-Type is ${what}. Accepted: ${accept}`, [], 415, { accept });
}

const arrayBuffer = /* @__PURE__ */ reader((bytes) => new Uint8Array(bytes).buffer);
const bytes = /* @__PURE__ */ reader((read) => new Uint8Array(read));
const blob = /* @__PURE__ */ reader((bytes, { value: type }) => new Blob([bytes], { type }));
const text = /* @__PURE__ */ reader((bytes, type) => decodeDocument(bytes, charsetOf(type)));
const formData = /* @__PURE__ */ reader(toFormData);
const json = /* @__PURE__ */ reader((bytes, type, { depth }) =>
  decodeJSON(decodeDocument(bytes, charsetOf(type)), depth),
);

function setReaders<Target extends Partial<Request>>(target: Target): Target {
  target.arrayBuffer = arrayBuffer;
  target.bytes = bytes;
  target.blob = blob;
  target.text = text;
  target.json = json;
  target.formData = formData;
  target.clone = clone;
  return target;
}

const overlays = /* @__PURE__ */ new WeakMap<object, object>();

function overlayOf(prototype: Request): object {
  const known = overlays.get(prototype);
  if (known) return known;
  // The platform's own class has a tag. An adapter's, in front of it, has a reader and no tag.
  const isAdapted =
    Object.hasOwn(prototype, 'arrayBuffer') && !Object.hasOwn(prototype, Symbol.toStringTag);
  const overlay = setReaders<Partial<Replayable>>({
    [FROM_SOCKET]: isAdapted ? prototype.arrayBuffer : undefined,
  });
  overlays.set(prototype, Object.setPrototypeOf(overlay, prototype));
  return overlay;
}

/** A clone is read as its original is: decompressed, and within the limits. */
function clone(this: Replayable): Request {
  const read = this[BYTES];
  const twin: Replayable = read ? cloneRead(this, read) : cloneUnread(this);
  makeReplayable(twin, this[LIMITS] as ResolvedLimits);
  twin[BYTES] = read;
  return twin;
}

function cloneUnread(request: Request): Request {
  let prototype: Request = Object.getPrototypeOf(request);
  while (prototype.clone === clone) prototype = Object.getPrototypeOf(prototype);
  return prototype.clone.call(request);
}

function cloneRead(request: Request, read: Promise<Bytes>): Request {
  const { url, method, signal } = request;
  const headers = new Headers(request.headers);
  if (headers.has('content-encoding')) headers.delete('content-length');
  headers.delete('content-encoding');
  return new Request(url, {
    method,
    headers,
    body: replay(read),
    signal,
    duplex: 'half',
  } as RequestInit);
}

function reader<Value>(
  convert: (bytes: Bytes, contentType: HeaderValue, limits: ResolvedLimits) => Value,
): (this: Replayable) => Promise<Value> {
  return async function read() {
    const limits = this[LIMITS] as ResolvedLimits;
    const contentType = parseHeaderValue(this.headers.get('content-type') ?? '');
    const isSmall = isText(contentType.value) || contentType.value === URLENCODED;
    try {
      const bytes = await (this[BYTES] ??
        rawBytes(this, isSmall ? limits.bodyBytes : limits.uploadBytes));
      return convert(bytes, contentType, limits);
    } catch (error) {
      throw error instanceof Unreadable ? error.toException('body') : error;
    }
  };
}

function toFormData(bytes: Bytes, contentType: HeaderValue, limits: ResolvedLimits): FormData {
  if (!isForm(contentType.value)) throw unsupportedType(contentType.value, [MULTIPART, URLENCODED]);
  const form = new FormData();
  let count = 0;
  const add: FieldSink['add'] = (name, value) => {
    if (++count > limits.fields) throw tooManyFields(limits.fields);
    if (typeof value === 'string') form.append(name, value);
    else form.append(name, value.isText ? readAt([name], () => value.text()) : value.toFile());
  };
  parseForm(bytes, contentType, { add }, limits);
  return form;
}

function replay(bytes: Promise<Bytes>): ReadableStream<Bytes> {
  return new ReadableStream({
    async pull(controller) {
      controller.enqueue(new Uint8Array(await bytes));
      controller.close();
    },
  });
}
