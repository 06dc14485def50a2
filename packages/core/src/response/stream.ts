import { encodeJSON } from '../codec/json-encode.js';
import { parseHeaderValue } from '../codec/media-type.js';
import { watchDisconnect } from './disconnect.js';
import { ERROR_KEY, type Items } from './items.js';
import { encodeOutput } from './json.js';

/** Reports a failure that came too late for a status, and gives the problem to send. */
export type LateFailure = (error: unknown) => Promise<unknown>;

const JSON_LINES = { type: 'application/jsonl', before: '', after: '\n' };
const EVENTS = { type: 'text/event-stream', before: 'data: ', after: '\n\n' };

const encoder = /* @__PURE__ */ new TextEncoder();

/** Streams items. It waits for the first, so that an early failure gets its real status. */
export async function streamResponse(
  items: Items,
  request: Request,
  init: ResponseInit,
  onFailure: LateFailure,
): Promise<Response> {
  const { type, before, after } = asksForEvents(request) ? EVENTS : JSON_LINES;
  const disconnect = watchDisconnect(request);
  const { signal } = disconnect;
  const close = (): void => void items.return().catch(onFailure);

  async function nextChunk(): Promise<Uint8Array | undefined> {
    const { done, value } = await items.next();
    return done ? undefined : encoder.encode(before + encodeOutput(value, 'iteration') + after);
  }

  let leave: (reason: unknown) => void = () => {};
  signal.addEventListener('abort', () => {
    close();
    leave(signal.reason);
  });
  let first = await new Promise<Uint8Array | undefined>((resolve, reject) => {
    leave = reject;
    if (signal.aborted) reject(signal.reason);
    else nextChunk().then(resolve, reject);
  }).catch((error: unknown) => {
    close();
    throw error;
  });

  const source: UnderlyingDefaultSource<Uint8Array> = {
    start(controller) {
      // An error, so that a stream that was cut short never looks whole. It comes a turn late: a
      // server whose client has left cancels first, and would log an error as a fault.
      leave = (reason) => void setTimeout(() => controller.error(reason));
      if (signal.aborted) leave(signal.reason);
    },
    async pull(controller) {
      let chunk = first;
      let isLast = false;
      first = undefined;
      try {
        chunk ??= await nextChunk();
      } catch (error) {
        close();
        isLast = true;
        chunk = encoder.encode(
          before + encodeJSON({ [ERROR_KEY]: await onFailure(error) }) + after,
        );
      }
      if (signal.aborted) return;
      if (chunk) controller.enqueue(chunk);
      if (!chunk || isLast) controller.close();
    },
    cancel: () => disconnect.abort(),
  };

  const headers = new Headers(init.headers);
  if (!headers.has('content-type')) headers.set('content-type', type);
  // Without these, proxies and compressors hold items back.
  if (!headers.has('cache-control')) headers.set('cache-control', 'no-cache, no-transform');
  headers.set('x-accel-buffering', 'no');
  headers.append('vary', 'Accept');
  if (request.method === 'HEAD') disconnect.abort();
  const body = request.method === 'HEAD' ? null : new ReadableStream(source, { highWaterMark: 0 });
  return new Response(body, { ...init, headers });
}

function asksForEvents({ headers }: Request): boolean {
  const ranges = (headers.get('accept') ?? '').split(',').map(parseHeaderValue);
  const quality = (type: string): number => {
    const range = ranges.find(({ value }) => value === type);
    return range ? Number(range.parameters.get('q') ?? 1) : 0;
  };
  return quality(EVENTS.type) > quality(JSON_LINES.type);
}
