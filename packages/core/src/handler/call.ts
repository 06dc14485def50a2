import { FieldTree } from '../codec/field-tree.js';
import { decodeFields } from '../codec/fields-decode.js';
import { decodeHeaders } from '../codec/named-text.js';
import { revive } from '../codec/revive.js';
import { exceptionFromBody, exceptionFromResponse } from '../errors/from-answer.js';
import { watchDisconnect } from '../response/disconnect.js';
import { isResponse } from '../response/foreign.js';
import { Items } from '../response/items.js';
import { isBodiless, type Outcome, settle } from '../response/outcome.js';
import { respond } from '../response/respond.js';
import { type CallInput, toRequest } from './call-request.js';
import { type Channel, exchange, type Incoming } from './exchange.js';
import { isFrameworkSignal, lateProblem } from './failure.js';
import { runMiddleware } from './middleware.js';
import type { Plan } from './plan.js';
import { admit } from './serve.js';

type PartReader = Channel<unknown>['read'];

/** Calls a handler in process. Values pass as they are, so nothing is read from text. */
export async function call(
  plan: Plan,
  route: string | undefined,
  input: CallInput = {},
): Promise<unknown> {
  const { params, meta, signal } = input;
  const request = admit(plan, toRequest(route, input), params);
  Object.assign(request.meta, meta);
  try {
    const outcome = await run(plan, request, readerOf(input));
    if (isResponse(outcome)) {
      if (outcome.status >= 400) throw await exceptionFromResponse(outcome);
      return outcome;
    }
    if (outcome.status >= 400) throw exceptionFromBody(outcome.status, outcome.body);
    return outcome.body instanceof Items
      ? watched(outcome.body, plan, request, signal)
      : outcome.body;
  } catch (error) {
    if (!isFrameworkSignal(error)) await plan.onError?.(error, request);
    throw error;
  }
}

function readerOf(input: CallInput): PartReader {
  return ({ name, shape, revives }, request, { limits }, faults) => {
    if (name === 'headers') return decodeHeaders(request.headers, shape, limits, faults);
    const value = name === 'body' ? input.body : (input[name] ?? {});
    if (!(value instanceof FormData || value instanceof URLSearchParams)) {
      return revives ? revive(value, shape) : value;
    }
    const tree = new FieldTree(shape, limits);
    for (const [key, field] of value) tree.add(key, field);
    return decodeFields(tree, name === 'body', faults);
  };
}

/**
 * Middleware see a `Response` here too. Its body is written only if they read it, and while it
 * comes back unread, the caller gets the value that it stands for.
 */
async function run(plan: Plan, request: Incoming, read: PartReader): Promise<Outcome | Response> {
  const check = async (result: unknown): Promise<Outcome | Response> =>
    isResponse(result) ? result : settle(result, plan);
  if (plan.use.length === 0) return exchange(plan, request, { read, answer: check });

  const outcomes = new Map<unknown, Outcome>();
  async function answer(result: unknown): Promise<Response> {
    const outcome = await check(result);
    if (isResponse(outcome)) return outcome;
    const response = standIn(outcome, plan, request);
    outcomes.set(response.body ?? response, outcome);
    return response;
  }
  const last = (): Promise<Response> => exchange(plan, request, { read, answer });
  const response = await runMiddleware(plan.use, request, last, answer);
  return outcomes.get(response.body ?? response) ?? response;
}

function standIn(outcome: Outcome, plan: Plan, request: Incoming): Response {
  const { status, body, init } = outcome;
  if (body === undefined || isBodiless(status)) return new Response(null, { ...init, status });
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const onFailure = (error: unknown): Promise<unknown> =>
        lateProblem(error, request, plan.onError);
      reader ??= (await respond(outcome, request, onFailure)).body?.getReader();
      const next = await reader?.read();
      if (next?.value) controller.enqueue(next.value);
      else controller.close();
    },
    async cancel() {
      await (reader?.cancel() ?? (body instanceof Items && body.return()));
    },
  };
  return new Response(new ReadableStream(source, { highWaterMark: 0 }), { ...init, status });
}

/** A stream whose failures reach `onError`, and whose end reaches the source's signal. */
function watched(
  items: Items,
  plan: Plan,
  request: Incoming,
  signal?: AbortSignal,
): AsyncIterableIterator<unknown> {
  const disconnect = watchDisconnect(request);
  const stream: AsyncIterableIterator<unknown> = {
    [Symbol.asyncIterator]: () => stream,
    async next() {
      try {
        if (signal?.aborted) await items.return().then(() => signal.throwIfAborted());
        return await items.next();
      } catch (error) {
        await plan.onError?.(error, request);
        throw error;
      }
    },
    return() {
      disconnect.abort();
      return items.return();
    },
  };
  return stream;
}
