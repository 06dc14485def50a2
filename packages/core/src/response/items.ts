import { InvalidOutput } from '../errors/invalid.js';
import { type Awaitable, isPromise } from '../handler/awaitable.js';

type Source = AsyncIterable<unknown> | Iterable<unknown>;

/** The key of a stream's last line when it fails. */
export const ERROR_KEY = '$error';

/** Whether a result is a stream. A list is one only where the handler declares a stream. */
export function isStreamable(value: unknown, isDeclared: boolean): value is Source {
  if (typeof value !== 'object' || value === null) return false;
  if (Symbol.asyncIterator in value) return true;
  return Symbol.iterator in value && (isDeclared || 'next' in value);
}

/**
 * The checked items of a source, pulled on demand. It is no generator, because a generator's
 * `return()` waits behind a pending `next()`, and so would not reach a waiting source.
 */
export class Items implements AsyncIterableIterator<unknown> {
  private readonly source: AsyncIterator<unknown> | Iterator<unknown>;
  private isOver = false;

  constructor(
    source: Source,
    private readonly check: ((item: unknown) => Awaitable<unknown>) | undefined,
  ) {
    this.source =
      Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<unknown, undefined>> {
    if (this.isOver) return { done: true, value: undefined };
    try {
      const next = await this.source.next();
      this.isOver ||= next.done === true;
      if (this.isOver) return { done: true, value: undefined };
      const checked = this.check ? this.check(next.value) : next.value;
      return { done: false, value: sendable(isPromise(checked) ? await checked : checked) };
    } catch (error) {
      // The first failure is the one to report.
      await this.return().catch(() => {});
      throw error;
    }
  }

  async return(): Promise<IteratorResult<unknown, undefined>> {
    if (!this.isOver) {
      this.isOver = true;
      await this.source.return?.();
    }
    return { done: true, value: undefined };
  }
}

function sendable(item: unknown): unknown {
  if (item === undefined) throw invalidItem([], 'An item cannot be undefined');
  if (typeof item === 'object' && item !== null && ERROR_KEY in item) {
    throw invalidItem([ERROR_KEY], 'This key is kept for the failure of a stream');
  }
  return item;
}

function invalidItem(path: string[], message: string): InvalidOutput {
  return new InvalidOutput('iteration', [{ path, message }]);
}
