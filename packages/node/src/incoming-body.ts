import type { IncomingMessage } from 'node:http';
import type { Fields } from './lazy-headers.js';
import { bodyError, type RestoredBody, restoreBody } from './parsed-body.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** How much of a body is thrown away after the response, and for how long, before a cut. */
const DISCARD_BYTES = 128 * 1024 * 1024;
const DISCARD_MILLISECONDS = 5000;

/** The body of a request: on the socket still, or as a body parser has left it. */
export class IncomingBody {
  /** The request's headers, which describe the bytes that this gives. */
  readonly headers: Fields;
  readonly #req: IncomingMessage;
  readonly #restored: RestoredBody['content'] | undefined;
  #isAnswered = false;

  constructor(req: IncomingMessage) {
    const isTaken = req.readableDidRead || req.readableEnded || req.readableEncoding;
    const restored = isTaken ? restoreBody(req) : undefined;
    this.#req = req;
    this.#restored = restored?.content;
    this.headers = restored?.headers ?? req.headers;
  }

  /** The whole body, or nothing once it is past the limit. */
  read(limit: number): Promise<Bytes | undefined> {
    return new Promise((resolve, reject) => {
      const chunks: Bytes[] = [];
      let length = 0;
      let stop: (() => void) | undefined;
      function add(chunk: Bytes): void {
        length += chunk.length;
        chunks.push(chunk);
        if (length <= limit) return;
        stop?.();
        resolve(undefined);
      }
      const end = (): void => resolve(chunks.length === 1 ? chunks[0] : join(chunks));
      stop = this.#listen(add, end, reject);
    });
  }

  /** The body as a stream, which takes from the socket only as much as is read. */
  stream(): ReadableStream<Bytes> {
    const req = this.#req;
    let stop: (() => void) | undefined;
    const source: UnderlyingDefaultSource<Bytes> = {
      pull: (controller) => {
        function add(chunk: Bytes): void {
          req.pause();
          controller.enqueue(chunk);
        }
        const fail = (error: Error): void => controller.error(error);
        stop ??= this.#listen(add, () => controller.close(), fail);
        req.resume();
      },
      cancel: () => stop?.(),
    };
    return new ReadableStream(source, { highWaterMark: 0 });
  }

  /**
   * Throws away what is still to come, within bounds. Many callers read no response until they have
   * sent their whole body, and would lose it to a reset. Gives a promise if there is such a rest.
   */
  discard(): Promise<void> | undefined {
    const req = this.#req;
    this.#isAnswered = true;
    if (req.complete || req.destroyed || !declaresBody(req)) return undefined;
    return new Promise((resolve) => {
      const { socket } = req;
      const timer = setTimeout(done, DISCARD_MILLISECONDS).unref();
      let length = 0;
      function done(): void {
        clearTimeout(timer);
        socket.off('close', done);
        if (!req.complete) req.destroy();
        resolve();
      }
      req.on('data', (chunk: Buffer) => {
        length += chunk.length;
        if (length > DISCARD_BYTES) done();
      });
      // Once it is answered, Node no longer tells a request that its connection has closed.
      socket.once('close', done);
      req.once('end', done).resume();
    });
  }

  /** Hands over each chunk, and then the end or a failure. Gives a function that stops that. */
  #listen(add: (chunk: Bytes) => void, end: () => void, fail: (error: Error) => void): () => void {
    const req = this.#req;
    const known = this.#restored ?? this.#obstacle();
    if (known instanceof Error) fail(known);
    else if (known) {
      if (known.length > 0) add(known);
      end();
    }
    if (known) return () => {};

    let missing = Number(req.headers['content-length'] ?? 0);
    function onData({ buffer, byteOffset, length }: Buffer<ArrayBuffer>): void {
      missing -= length;
      // A `Buffer` is no plain `Uint8Array`: its `slice` makes no copy.
      add(new Uint8Array(buffer, byteOffset, length));
    }
    function onEnd(): void {
      // Behind its proxy, Next.js cuts a long body short and ends it as if it were whole.
      if (missing > 0) fail(brokeOff());
      else end();
    }
    function onClose(): void {
      if (!req.readableEnded) fail(brokeOff());
    }
    req.on('data', onData).on('end', onEnd).on('close', onClose).resume();
    return () => {
      req.off('data', onData).off('end', onEnd).off('close', onClose);
      if (this.#isAnswered) req.resume();
      else req.pause();
    };
  }

  #obstacle(): Error | undefined {
    const req = this.#req;
    if (this.#isAnswered)
      return bodyError(new TypeError('The request body cannot be read after the response.'));
    if (req.readableDidRead)
      return bodyError(new TypeError("The request body was read from Node's own req."));
    return req.destroyed ? brokeOff() : undefined;
  }
}

function brokeOff(): Error {
  return new Error('The request body broke off before its end.');
}

function declaresBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

function join(chunks: Bytes[]): Bytes {
  const { buffer, byteOffset, length } = Buffer.concat(chunks);
  return new Uint8Array(buffer, byteOffset, length);
}
