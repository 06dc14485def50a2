import { isJSON, mediaTypeOf } from '../codec/media-type.js';
import type { Awaitable } from '../handler/infer.js';
import type { Bytes } from '../request/bytes.js';

const bodies = /* @__PURE__ */ new WeakMap<Response, Promise<Bytes | ReadableStream<Bytes>>>();

/**
 * The body for a copy of a response. A constant, such as one 403 for all callers, is sent many
 * times, so a text that is already in memory is remembered. Any other body is handed on.
 */
export function reusableBody(response: Response): Awaitable<BodyInit | null> {
  const { body, headers } = response;
  const type = mediaTypeOf(headers);
  if (!body || !(isJSON(type) || type === 'text/plain' || type === 'text/html')) return body;
  const reading = bodies.get(response) ?? readIfAtHand(body);
  bodies.set(response, reading);
  return reading;
}

/** Whether a response's own body has been used up by `reusableBody`. */
export function isRemembered(response: Response): boolean {
  return bodies.has(response);
}

/** A text in memory is one chunk that comes without a wait. Any other body is given back whole. */
async function readIfAtHand(body: ReadableStream<Bytes>): Promise<Bytes | ReadableStream<Bytes>> {
  const reader = body.getReader();
  const reads = [reader.read(), reader.read()];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const nextTurn = new Promise<[]>((resolve) => {
    timer = setTimeout(() => resolve([]));
  });
  // A failure is left for the stream to report.
  const [first, second] = await Promise.race([Promise.all(reads), nextTurn]).catch(() => []);
  clearTimeout(timer);
  if (second?.done) return first?.value ?? new Uint8Array();

  const source: UnderlyingDefaultSource<Bytes> = {
    async pull(controller) {
      const next = await (reads.shift() ?? reader.read());
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: (reason) => reader.cancel(reason),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}
