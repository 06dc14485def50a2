import { HttpException } from '../errors/http-exception.js';
import { isAnswer, problemResponse, toProblem } from '../errors/problem.js';
import { isDisconnect } from '../response/disconnect.js';
import { adopt, isResponse } from '../response/foreign.js';
import { isReply } from '../response/reply.js';
import { respond } from '../response/respond.js';
import type { StreamSettings } from '../response/stream.js';
import type { ErrorHandler } from './options.js';

type Failed = Parameters<ErrorHandler>[1];

/** Next.js steers by throwing: `redirect()`, `notFound()`, and leaving a prerender. */
const FRAMEWORK_DIGEST = /^(?:NEXT_|DYNAMIC_SERVER_USAGE|HANGING_PROMISE_REJECTION|BAILOUT_TO_)/;

export function isFrameworkSignal(error: unknown): boolean {
  const digest = (error as { digest?: unknown } | null | undefined)?.digest;
  return typeof digest === 'string' && FRAMEWORK_DIGEST.test(digest);
}

/** Reports an error, and answers it. */
export async function answerFailure(
  error: unknown,
  request: Failed,
  onError?: ErrorHandler,
): Promise<Response> {
  if (isFrameworkSignal(error)) throw error;
  const reported = await report(error, request, onError);
  if (reported !== error && isFrameworkSignal(reported)) throw reported;
  return reported !== error && isResponse(reported) ? reported : problemResponse(reported, request);
}

/** Reports an error in mid-stream, when only a problem can still be sent. */
export async function lateProblem(
  error: unknown,
  request: Failed,
  onError?: ErrorHandler,
): Promise<unknown> {
  const reported = await report(error, request, onError);
  return toProblem(isResponse(reported) ? error : reported);
}

/** Asks `onError` about an error. An `HttpException` that it returns counts as thrown. */
export async function consult(
  onError: ErrorHandler | undefined,
  error: unknown,
  request: Failed,
): Promise<unknown> {
  const result = await onError?.(error, request);
  if (result instanceof HttpException && result !== error) throw result;
  return result;
}

/** One hook that tells two. The first one's answer wins, and the second is told even if it throws. */
export function chainHooks(first: ErrorHandler | undefined, second: ErrorHandler): ErrorHandler {
  return async (error, request) => {
    let answer: unknown;
    let fallback: unknown;
    try {
      answer = await consult(first, error, request);
    } finally {
      fallback = await second(error, request);
    }
    return isResponse(answer) || isReply(answer) ? answer : fallback;
  };
}

/**
 * Gives `onError`'s answer as a `Response`, what it throws, or else the error. A bug that gets no
 * answer goes to the console.
 */
async function report(error: unknown, request: Failed, onError?: ErrorHandler): Promise<unknown> {
  if (isDisconnect(error, request)) return error;
  let reported = error;
  try {
    const result = await consult(onError, error, request);
    if (isReply(result)) return await respond(result, request, UNWATCHED);
    if (isResponse(result)) return await adopt(result, true);
  } catch (thrown) {
    reported = thrown;
  }
  if (isAnswer(reported) || isFrameworkSignal(reported)) return reported;
  // A hook that fails must not hide what it was called for.
  if (reported !== error && !isAnswer(error)) console.error(error);
  console.error(reported);
  return reported;
}

const UNWATCHED: StreamSettings = { onFailure: () => Promise.resolve(), keepAlive: false };
