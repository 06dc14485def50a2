import { reasonOf, throwIfAborted } from '../../../../client/src/failures.js';
import { HttpException } from '../../../../core/src/errors/http-exception.js';

/** Ends a call's waits when its time is up, or when its caller aborts it. */
export interface Deadline {
  /** Aborts at either. */
  signal: AbortSignal | undefined;
  /** Waits for some work, which has the whole timeout to itself. */
  limit<Value>(work: () => Promise<Value>): Promise<Value>;
}

/** A timer takes a longer delay for none at all. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** `subject` names the call in the error of a timeout. */
export function createDeadline(
  subject: string,
  timeout: number | undefined,
  caller: AbortSignal | undefined,
): Deadline {
  const clock = timeout === undefined ? undefined : new AbortController();
  const signal = clock && caller ? either(clock.signal, caller) : (clock?.signal ?? caller);

  function expire(): void {
    const cause = Object.assign(new Error(`timed out after ${timeout} ms`), {
      name: 'TimeoutError',
    });
    clock?.abort(new HttpException(0, `${subject} ${cause.message}`, cause));
  }

  async function limit<Value>(work: () => Promise<Value>): Promise<Value> {
    if (!signal) return work();
    throwIfAborted(signal);
    const timer = clock && setTimeout(expire, Math.min(timeout as number, LONGEST_DELAY));
    let abort = (): void => {};
    try {
      // The user's own `fetch` may ignore its signal, and a function for `auth` is given none.
      return await new Promise((resolve, reject) => {
        abort = () => reject(reasonOf(signal));
        signal.addEventListener('abort', abort);
        work().then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }

  return { signal, limit };
}

/** TypeScript 5.4 does not know `AbortSignal.any`. */
function either(...signals: AbortSignal[]): AbortSignal {
  return (AbortSignal as unknown as { any(all: AbortSignal[]): AbortSignal }).any(signals);
}
