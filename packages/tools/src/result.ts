import { encodeJSON, isJSON, isResponse, isText, parseHeaderValue } from '@samewise/core/internal';

/** A body that is larger is of no use to a model. */
const LARGEST_BODY = 1024 * 1024;

/** What a call gave, as JSON, so that it is the same in process and over HTTP. */
export async function toResult(value: unknown, maxItems: number): Promise<unknown> {
  if (value === undefined) return undefined;
  if (value instanceof Blob) return readBody(new Response(value));
  if (isResponse(value)) return readBody(value);
  const isStream = Symbol.asyncIterator in Object(value);
  return JSON.parse(
    encodeJSON(isStream ? await collect(value as AsyncIterable<unknown>, maxItems) : value),
  );
}

/** A stream that is cut short ends as it would on the wire, with an item that says why. */
async function collect(stream: AsyncIterable<unknown>, maxItems: number): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of stream) {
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

async function readBody({ body, headers }: Response): Promise<unknown> {
  if (!body) return undefined;
  const mediaType = parseHeaderValue(headers.get('content-type') ?? '').value;
  const reader = body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > LARGEST_BODY) {
      await reader.cancel();
      return {
        $error: { detail: `The result (${mediaType}) is larger than ${LARGEST_BODY} bytes` },
      };
    }
    chunks.push(next.value);
  }
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    if (isJSON(mediaType)) return JSON.parse(text);
    if (isText(mediaType)) return text;
  } catch {
    // What is not what its type says is given as the bytes that it is.
  }
  return {
    mediaType,
    base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
  };
}
