import { HttpException } from '@samewise/core';
import { Unencodable } from '@samewise/core/internal';
import type { Awaitable } from '@samewise/schema/internal';
import type { Part } from './options.js';

/** Writes a part of a request. A value that cannot be sent becomes an issue at its field. */
export function encoding<Value>(part: Part, encode: () => Value): Value {
  try {
    return encode();
  } catch (error) {
    if (!(error instanceof Unencodable)) throw error;
    const { path, message } = error;
    const place = path.length > 0 ? `${path.join('.')}: ` : '';
    const issues = [{ in: part, path, message }];
    throw new HttpException(0, `Invalid ${part}: ${place}${message}`, undefined, { issues });
  }
}

/** Why a call was aborted. React Native's signal has no `reason`. */
export function reasonOf(signal: AbortSignal): Error {
  return signal.reason ?? Object.assign(new Error('The call was aborted'), { name: 'AbortError' });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw reasonOf(signal);
}

/** Waits for the network. Its failure becomes `HttpException` 0. */
export async function overNetwork<Value>(
  subject: string,
  wait: () => Awaitable<Value>,
): Promise<Value> {
  try {
    return await wait();
  } catch (cause) {
    throw noAnswer(subject, cause);
  }
}

/** The failure of a call that got no answer, or none that can be read. */
export function noAnswer(subject: string, cause: unknown): HttpException {
  return new HttpException(
    0,
    `${subject}: ${(cause as Error | undefined)?.message ?? cause}`,
    cause,
  );
}
