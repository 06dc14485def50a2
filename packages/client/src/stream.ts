/// <reference lib="esnext.disposable" preserve="true" />
import { HttpException } from '@samewise/core';
import { exceptionFromBody } from '@samewise/core/internal';
import type { BodyReader } from './body-reader.js';
import { noAnswer, throwIfAborted } from './failures.js';
import { createLineSplitter } from './json-lines.js';

/** The items of a streamed answer. They are read on demand, once, and none is kept. */
export interface Stream<Item> extends AsyncIterable<Item>, Disposable, AsyncDisposable {
  /** Hangs up. A loop over the stream ends without an error. */
  close(): Promise<void>;
  /** Calls a listener with each item that is read from now on. Gives a function that removes it. */
  onIterate(listener: (item: Item, index: number) => void): () => void;
}

/** Reads a body of JSON Lines. `fail` reports a failure, and throws it. */
export function createStream(
  reader: BodyReader,
  { signal, maxLineBytes = 2 ** 24 }: { signal?: AbortSignal | undefined; maxLineBytes?: number },
  fail: (error: unknown) => Promise<never>,
): Stream<unknown> {
  const listeners = new Set<(item: unknown, index: number) => void>();
  let isClosed = false;
  let index = 0;

  async function close(): Promise<void> {
    isClosed = true;
    await reader.cancel().catch(() => {});
  }

  async function* read(): AsyncGenerator<unknown, void> {
    const linesOf = createLineSplitter(maxLineBytes);
    try {
      for (let isLast = false; !isLast; ) {
        const { done, value } = await reader.read();
        isLast = done;
        if (isClosed) return;
        for (const line of linesOf(value)) {
          // A blank line only keeps the connection open.
          if (!line.trim()) continue;
          throwIfAborted(signal);
          const item: { $error?: { status?: number } } | null = JSON.parse(line);
          const problem = item?.$error;
          if (problem !== undefined) throw exceptionFromBody(problem?.status ?? 500, problem);
          yield item;
          if (isClosed) return;
        }
      }
    } catch (error) {
      if (isClosed) return;
      void close();
      await fail(error instanceof HttpException ? error : noAnswer('The stream broke off', error));
    }
  }

  const items = read();
  const iterator: AsyncIterator<unknown> = {
    [symbolOf('asyncIterator')]: () => iterator,
    async next() {
      const next = await items.next();
      if (next.done) return next;
      try {
        for (const listener of listeners) listener(next.value, index);
      } catch (error) {
        void close();
        throw error;
      }
      index++;
      return next;
    },
    // A generator's own `return()` would wait behind a pending read.
    return: () => close().then(() => items.return()),
  };
  const stream = {
    [symbolOf('asyncIterator')]: () => iterator,
    // Babel, and so React Native, looks for this where the engine has no such symbol.
    '@@asyncIterator': () => iterator,
    [symbolOf('dispose')]: close,
    [symbolOf('asyncDispose')]: close,
    close,
    onIterate(listener: (item: unknown, index: number) => void) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  return stream as unknown as Stream<unknown>;
}

/** Where a well-known symbol is not native, compilers look for a registered one. */
function symbolOf(name: 'asyncIterator' | 'dispose' | 'asyncDispose'): symbol {
  return Symbol[name] ?? Symbol.for(`Symbol.${name}`);
}
