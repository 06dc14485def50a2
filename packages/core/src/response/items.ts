import { isPromise } from '@samewise/schema/internal';
import { InvalidOutput } from '../errors/invalid.js';
import type { Awaitable } from '../handler/infer.js';
import { captureContext, type InContext } from './async-context.js';
import { isByteStream } from './bytes.js';

type Source = AsyncIterable<unknown> | Iterable<unknown>;

/** The key of a stream's last line when it fails. */
export const ERROR_KEY = '$error';

/** Whether a result is a stream. A list is one only where the handler declares a stream. */
export function isStreamable(value: unknown, isDeclared: boolean): value is Source {
  if (typeof value !== 'object' || value === null) return false;
  if (Symbol.asyncIterator in value) return true;
  return Symbol.iterator in value && (isDeclared || 'next' in value);
}

type Step = IteratorResult<unknown, undefined>;

const DONE: Step = { done: true, value: undefined };

/**
 * The checked items of a source, pulled on demand. It is no generator, because a generator's
 * `return()` waits behind a pending `next()`, and so would not reach a waiting source.
 */
export class Items implements AsyncIterableIterator<unknown> {
  /** The context of the handler. A reader pulls from one of its own, with none of the stores. */
  readonly inContext: InContext = captureContext();
  /** Whether the source is known to hold bytes, even before its first chunk. */
  readonly holdsBytes: boolean;
  private readonly source: AsyncIterator<unknown> | Iterator<unknown>;
  private peeked: Promise<Step> | undefined;
  private isOver = false;

  constructor(
    source: Source,
    private readonly check?: (item: unknown) => Awaitable<unknown>,
  ) {
    this.holdsBytes = !check && isByteStream(source);
    this.source = iteratorOf(source);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  /** What the next call of `next()` will give. */
  peek(): Promise<Step> {
    this.peeked = this.next();
    return this.peeked;
  }

  next(): Promise<Step> {
    const { peeked } = this;
    this.peeked = undefined;
    return peeked ?? this.inContext(this.pull);
  }

  async return(): Promise<Step> {
    if (!this.isOver) {
      this.isOver = true;
      await this.inContext(async () => this.source.return?.());
    }
    return DONE;
  }

  private readonly pull = async (): Promise<Step> => {
    if (this.isOver) return DONE;
    try {
      const next = await this.source.next();
      this.isOver ||= next.done === true;
      if (this.isOver) return DONE;
      const checked = this.check ? this.check(next.value) : next.value;
      return { done: false, value: sendable(isPromise(checked) ? await checked : checked) };
    } catch (error) {
      // The first failure is the one to report.
      await this.return().catch(() => {});
      throw error;
    }
  };
}

/** The iterators of web and Node streams also wait before they end, so those are ended directly. */
function iteratorOf(source: Source): AsyncIterator<unknown> | Iterator<unknown> {
  if (source instanceof ReadableStream) {
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<Step>,
      return: () => reader.cancel().then(() => DONE),
    };
  }
  if (!(Symbol.asyncIterator in source)) return source[Symbol.iterator]();
  const iterator = source[Symbol.asyncIterator]();
  if (!isNodeStream(source)) return iterator;
  let isDestroyed = false;
  return {
    next: () => iterator.next().catch((error) => (isDestroyed ? DONE : Promise.reject(error))),
    async return() {
      isDestroyed = true;
      source.destroy();
      return DONE;
    },
  };
}

function isNodeStream(source: object): source is { destroy(): void } {
  return 'pipe' in source && 'destroy' in source && typeof source.destroy === 'function';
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
