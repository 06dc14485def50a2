import { HttpException } from '@samewise/core';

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
  wait: () => Value | Promise<Value>,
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
