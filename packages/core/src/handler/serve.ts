import { decodeHeaders, decodeParams, type RawParams } from '../codec/named-text.js';
import { readBody } from '../request/body.js';
import { readQuery } from '../request/query.js';
import { makeReplayable } from '../request/raw-body.js';
import { watchDisconnect } from '../response/disconnect.js';
import { isResponse } from '../response/foreign.js';
import { settle } from '../response/outcome.js';
import { respond } from '../response/respond.js';
import type { LateFailure } from '../response/stream.js';
import { type Channel, exchange, type Incoming } from './exchange.js';
import { answerFailure, lateProblem } from './failure.js';
import { runMiddleware } from './middleware.js';
import type { Plan } from './plan.js';

/** Answers a request over HTTP. */
export function serve(plan: Plan, incoming: Request, params: unknown): Promise<Response> {
  const request = admit(plan, incoming, params);
  return plan.use.length === 0 ? exchange(plan, request, HTTP) : throughMiddleware(plan, request);
}

/** Gives a request what `handle` and middleware expect of it. */
export function admit(plan: Plan, incoming: Request, params: unknown): Incoming {
  const request = incoming as Incoming;
  if (request.method !== 'GET') makeReplayable(request, plan.limits);
  if (plan.declares === 'iteration') watchDisconnect(request);
  request.meta ??= {};
  request.valid = { body: undefined, query: undefined, params: params ?? {}, headers: undefined };
  return request;
}

const HTTP: Required<Channel<Response>> = {
  read(part, request, { limits }, faults) {
    switch (part.name) {
      case 'params':
        return decodeParams(request.valid.params as RawParams, part.shape, limits, faults);
      case 'query':
        return readQuery(request.url, part.shape, limits, faults);
      case 'headers':
        return decodeHeaders(request.headers, part.shape, limits, faults);
      case 'body':
        return readBody(request, part, limits, faults);
    }
  },

  answer(result, plan, request) {
    if (isResponse(result)) return result;
    const onFailure: LateFailure = (error) => lateProblem(error, request, plan.onError);
    const outcome = settle(result, plan);
    return outcome instanceof Promise
      ? outcome.then((settled) => respond(settled, request, onFailure))
      : respond(outcome, request, onFailure);
  },

  fail: (error, plan, request) => answerFailure(error, request, plan.onError),
};

/** Middleware see a failure as a rejection of `next()`, so it is answered only after them. */
function throughMiddleware(plan: Plan, request: Incoming): Promise<Response> {
  const { read, answer, fail } = HTTP;
  return runMiddleware(
    plan.use,
    request,
    () => exchange(plan, request, { read, answer }),
    (result) => answer(result, plan, request),
  ).catch((error: unknown) => fail(error, plan, request));
}
