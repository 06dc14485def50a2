import { splitList } from '../codec/header-list.js';
import { Unreadable } from '../errors/invalid.js';
import { BODY_ERROR, type HostRequest, READ_BODY } from './host.js';

/** `Uint8Array<ArrayBuffer>`, in a spelling that TypeScript reads before 5.7 too. */
export type Bytes = ReturnType<Uint8Array['slice']>;

const NO_BYTES: Bytes = /* @__PURE__ */ new Uint8Array();

const BROKE_OFF = 'The body broke off before its end';

const CODINGS = 'gzip, deflate';
/** Each layer may unpack to the limit, so their number is bounded too. */
const MOST_CODINGS = 2;

/**
 * Reads a request's body and undoes its `Content-Encoding`, stopping as soon as it is too large.
 * `fromSocket` is a Node adapter's own `arrayBuffer`, which spares it making a stream.
 */
export function readBytes(
  request: HostRequest,
  limit: number,
  fromSocket: Request['arrayBuffer'] | undefined,
): Promise<Bytes> {
  const { headers } = request;
  const encoding = headers.get('content-encoding');
  if (encoding !== null) return readEncoded(request, encoding, limit);
  const length = Number(headers.get('content-length') ?? 0);
  if (length > limit) return Promise.reject(tooLarge(limit));
  const reading = request[READ_BODY]?.(limit);
  if (reading) {
    return reading.then(
      (bytes) => bytes ?? Promise.reject(tooLarge(limit)),
      (error: unknown) => Promise.reject(readFailure(error, BROKE_OFF)),
    );
  }
  // On a socket the length cannot be false: it is what ends the body.
  if (!fromSocket || !(length > 0) || request.bodyUsed) return collect(request.body, limit, limit);
  return fromSocket.call(request).then(
    (buffer) =>
      buffer.byteLength > limit ? Promise.reject(tooLarge(limit)) : new Uint8Array(buffer),
    () => Promise.reject(new Unreadable(BROKE_OFF)),
  );
}

export function tooLarge(limit: number): Unreadable {
  return new Unreadable(`Larger than ${limit} bytes (limits.bodyBytes)`, [], 413);
}

async function readEncoded(request: Request, header: string, limit: number): Promise<Bytes> {
  const codings = splitList(header.toLowerCase())
    .map((name) => (name === 'x-gzip' ? 'gzip' : name))
    .filter((name) => name !== 'identity');
  if (codings.length > MOST_CODINGS || !codings.every(isCoding)) {
    const message = `Content-Encoding is "${header}". Accepted: ${CODINGS}, at most ${MOST_CODINGS} in a row`;
    throw new Unreadable(message, [], 415, { 'accept-encoding': CODINGS });
  }
  // Compression makes random bytes a little longer.
  const most = (layers: number): number => (layers > 0 ? limit * 1.01 + 1024 : limit);
  let bytes = await collect(request.body, most(codings.length), limit);
  for (let name = codings.pop(); name && bytes.length > 0; name = codings.pop()) {
    const failure = `The bytes are not valid ${name}`;
    bytes = await collect(decompress(bytes, name), most(codings.length), limit, failure);
  }
  return bytes;
}

function isCoding(name: string): name is 'gzip' | 'deflate' {
  return name === 'gzip' || name === 'deflate';
}

function decompress(packed: Bytes, name: 'gzip' | 'deflate'): ReadableStream<Bytes> {
  // Some clients send `deflate` without the zlib header that the name promises.
  const isRaw = name === 'deflate' && ((packed[0] ?? 0) & 0x0f) !== 8;
  return inSlices(packed).pipeThrough(new DecompressionStream(isRaw ? 'deflate-raw' : name));
}

/** A runtime may inflate each chunk whole, so a small chunk bounds what a bomb can allocate. */
function inSlices(bytes: Bytes): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      controller.enqueue(bytes.subarray(at, at + 4096));
      at += 4096;
      if (at >= bytes.length) controller.close();
    },
  });
}

async function collect(
  stream: ReadableStream<Bytes> | null,
  most: number,
  limit: number,
  failure = BROKE_OFF,
): Promise<Bytes> {
  if (!stream) return NO_BYTES;
  if (stream.locked)
    throw new TypeError('The request body was read before it reached the handler.');
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      length += next.value.length;
      if (length > most) break;
      chunks.push(next.value);
    }
  } catch (error) {
    throw readFailure(error, failure);
  }
  if (length > most) {
    reader.cancel().catch(() => {});
    throw tooLarge(limit);
  }
  return chunks.length === 1 ? (chunks[0] as Bytes) : concatenate(chunks, length);
}

function readFailure(error: unknown, message: string): unknown {
  const namesCause = error instanceof Unreadable || BODY_ERROR in Object(error);
  return namesCause ? error : new Unreadable(message);
}

function concatenate(chunks: Bytes[], length: number): Bytes {
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
