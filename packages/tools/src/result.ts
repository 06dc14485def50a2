import { contentTypeOf, isJSON, isResponse, isText, toJSONValue } from '@samewise/core/internal';
import { untilAborted } from './abort.js';

/** A body that is larger is of no use to a model. */
const LARGEST_BODY = 1024 * 1024;

/** Bytes, as JSON can hold them. */
export interface Binary {
  mediaType: string;
  base64: string;
}

/** A handler's own JSON may have the same keys. */
const binaries = /* @__PURE__ */ new WeakSet<object>();

/** Whether a result stands for bytes. */
export function isBinary(result: unknown): result is Binary {
  return binaries.has(result as object);
}

/** What a call gave, as JSON, so that it is the same in process and over HTTP. */
export async function toResult(
  value: unknown,
  maxItems: number,
  signal?: AbortSignal,
): Promise<unknown> {
  if (value === undefined) return undefined;
  if (isResponse(value)) return readBody(value, signal);
  if (value instanceof Blob) return readBody(new Response(value), signal);
  const isStream = Symbol.asyncIterator in Object(value);
  const data = isStream ? await collect(value as AsyncIterable<unknown>, maxItems, signal) : value;
  return JSON.parse(JSON.stringify(toJSONValue(data)));
}

/** A stream that is cut short ends as it would on the wire, with an item that says why. */
async function collect(
  stream: AsyncIterable<unknown>,
  maxItems: number,
  signal?: AbortSignal,
): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of untilAborted(stream[Symbol.asyncIterator](), signal)) {
    if (items.length >= maxItems) {
      return [
        ...items,
        { $error: { detail: `The stream was cut after ${maxItems} items (maxItems)` } },
      ];
    }
    items.push(item);
  }
  return items;
}

async function readBody({ body, headers }: Response, signal?: AbortSignal): Promise<unknown> {
  if (!body) return undefined;
  const mediaType = contentTypeOf(headers);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for await (const chunk of untilAborted(chunksOf(body), signal)) {
    length += chunk.length;
    if (length > LARGEST_BODY) {
      return {
        $error: { detail: `The result (${mediaType}) is larger than ${LARGEST_BODY} bytes` },
      };
    }
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    if (isJSON(mediaType)) return JSON.parse(text);
    if (isText(mediaType)) return text;
  } catch {
    // What is not what its type says is given as the bytes that it is.
  }
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const binary: Binary = { mediaType, base64 };
  binaries.add(binary);
  return binary;
}

/** A stream's own iterator would wait for a pending read before it cancels. */
function chunksOf<Chunk>(body: ReadableStream<Chunk>): AsyncIterator<Chunk> {
  const reader = body.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Chunk>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}
