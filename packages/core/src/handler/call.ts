import { exceptionFromBody, exceptionFromResponse } from '../errors/from-answer.js';
import { invalidRequest } from '../errors/invalid-request.js';
import { resolveLimits } from '../request/limits.js';
import { isBinary, isRawChunk } from '../response/bytes.js';
import { isDisconnect, watchDisconnect } from '../response/disconnect.js';
import { adopt, isResponse } from '../response/foreign.js';
import { Items } from '../response/items.js';
import { isBodiless, type Outcome, validateResult } from '../response/outcome.js';
import { paramsAsText, partReader, planForCall } from './call-parts.js';
import { type CallInput, toRequest } from './call-request.js';
import { exchange, type Incoming } from './exchange.js';
import { consult, isFrameworkSignal } from './failure.js';
import { runMiddleware } from './middleware.js';
import type { Plan } from './plan.js';
import { admit, send } from './serve.js';

/** Code is trusted, and may pass more than a request can carry. A model's input is a request's. */
export type Caller = 'code' | 'model';

/** Runs the handler, and hands its result to `answer`. */
type Exchange = <Answer>(answer: (result: unknown) => Promise<Answer>) => Promise<Answer>;

const NO_LIMITS = /* @__PURE__ */ resolveLimits({
  bodyBytes: Infinity,
  depth: Infinity,
  fields: Infinity,
});

/** Calls a handler in process. Guards and `handle` get what they would over HTTP. */
export async function call(plan: Plan, caller: Caller, input: CallInput = {}): Promise<unknown> {
  const written = toRequest(plan, input);
  const request = admit(plan, written.request, paramsAsText(input.params));

  // What the URL lacks, a guard cannot judge. A body that cannot be written refuses its reader.
  const refused = written.unsent.filter(
    (issue) => caller === 'model' || (plan.use.length > 0 && issue.in !== 'body'),
  );
  const read = partReader(input, written, caller === 'model' ? plan.limits : NO_LIMITS);
  const parts = plan.parts.map((part) => planForCall(part, input));
  const last: Exchange = async (answer) => {
    if (refused.length > 0) throw invalidRequest(400, refused);
    return exchange({ ...plan, parts }, request, { read, answer });
  };

  try {
    const metaOf = plan.mount?.meta;
    Object.assign(request.meta, metaOf && (await metaOf(request)), input.meta);
    const outcome = await run(plan, request, last);
    if (isResponse(outcome)) {
      if (outcome.status >= 400) throw await exceptionFromResponse(outcome);
      return outcome;
    }
    const { status, body, init } = outcome;
    if (status >= 400) throw exceptionFromBody(status, body, init?.headers);
    if (caller === 'model' && (await isFile(outcome))) return await send(outcome, plan, request);
    return body instanceof Items ? watched(body, plan, request, input.signal) : body;
  } catch (error) {
    return fail(error, plan, request);
  }
}

/** Tells `onError`, and throws the error or the one that `onError` puts in its place. */
async function fail(error: unknown, { onError }: Plan, request: Incoming): Promise<never> {
  if (!isFrameworkSignal(error) && !isDisconnect(error, request))
    await consult(onError, error, request);
  throw error;
}

/** A model needs the media type of bytes, which only a `Response` holds. */
async function isFile({ body, init }: Outcome): Promise<boolean> {
  if (!(body instanceof Items)) return body instanceof Blob || isBinary(body);
  return isRawChunk((await body.peek()).value, new Headers(init?.headers));
}

/**
 * Middleware see a `Response` here too. Its body is written only if they read it, and while it
 * comes back unread, the caller gets the value that it stands for.
 */
async function run(plan: Plan, request: Incoming, last: Exchange): Promise<Outcome | Response> {
  const check = async (result: unknown, isMiddleware = false): Promise<Outcome | Response> =>
    isResponse(result)
      ? adopt(result, plan.use.length > 0)
      : validateResult(result, plan, isMiddleware);
  if (plan.use.length === 0) return last((result) => check(result));

  const outcomes = new Map<unknown, Outcome>();
  async function answer(result: unknown, isMiddleware: boolean): Promise<Response> {
    if (isResponse(result) && outcomes.has(result.body)) return result;
    const outcome = await check(result, isMiddleware);
    if (isResponse(outcome)) return outcome;
    const response = standIn(outcome, plan, request);
    outcomes.set(response.body ?? response, outcome);
    return response;
  }
  const response = await runMiddleware(
    plan.use,
    request,
    () => last((result) => answer(result, false)),
    (result) => answer(result, true),
  );
  const outcome = outcomes.get(response.body ?? response);
  return outcome ? { ...outcome, init: { ...outcome.init, headers: response.headers } } : response;
}

function standIn(outcome: Outcome, plan: Plan, request: Incoming): Response {
  const { status, body, init } = outcome;
  if (body === undefined || isBodiless(status)) return new Response(null, { ...init, status });
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      reader ??= (await send(outcome, plan, request)).body?.getReader();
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
        return items.inContext(() => fail(error, plan, request));
      }
    },
    return() {
      disconnect.abort();
      return items.return();
    },
  };
  return stream;
}
