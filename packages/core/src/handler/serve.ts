import { andThen } from '@samewise/schema/internal';
import { decodeCookies, decodeHeaders } from '../codec/named-text.js';
import { readBody } from '../request/body.js';
import { readParams } from '../request/params.js';
import { readQuery } from '../request/query.js';
import { makeReplayable } from '../request/raw-body.js';
import { watchDisconnect } from '../response/disconnect.js';
import { withPendingHeaders } from '../response/finish.js';
import { adopt, isResponse } from '../response/foreign.js';
import { type Outcome, validateResult } from '../response/outcome.js';
import { expectHeaders, hasPendingHeaders } from '../response/pending-headers.js';
import { respond } from '../response/respond.js';
import { isAfterEnd, stopReconnecting } from '../response/stream-format.js';
import { type Channel, exchange, type Incoming } from './exchange.js';
import { answerFailure, lateProblem } from './failure.js';
import type { Awaitable } from './infer.js';
import { runMiddleware } from './middleware.js';
import type { Plan } from './plan.js';

/** Answers a request over HTTP. */
export function serve(plan: Plan, incoming: Request, params: unknown): Promise<Response> {
  const request = admit(plan, incoming, params);
  return plan.use.length === 0 ? run(plan, request, HTTP) : throughMiddleware(plan, request);
}

/** Gives a request what `handle` and middleware expect of it. */
export function admit(plan: Plan, incoming: Request, params: unknown): Incoming {
  const request = incoming as Incoming;
  if (request.method !== 'GET') makeReplayable(request, plan.limits);
  if (plan.declares === 'iteration') watchDisconnect(request);
  expectHeaders(request);
  request.meta ??= {};
  request.valid = {
    body: undefined,
    query: undefined,
    params: params ?? {},
    headers: undefined,
    cookies: undefined,
  };
  // A handler that stands alone may be given the request of an API's route.
  if (plan.mount || !request.route) request.route = plan.route;
  return request;
}

/** Puts a handler's outcome on the wire. */
export function send(outcome: Outcome, plan: Plan, request: Incoming): Awaitable<Response> {
  return respond(outcome, request, {
    onFailure: (error) => lateProblem(error, request, plan.onError),
    keepAlive: plan.keepAlive,
  });
}

const HTTP: Required<Channel<Response>> = {
  read(part, request, { limits }, readIssues) {
    switch (part.name) {
      case 'params':
        return readParams(request, part.expected, limits, readIssues);
      case 'query':
        return readQuery(request.url, part.expected, limits, readIssues);
      case 'headers':
        return decodeHeaders(request.headers, part.expected, limits, readIssues);
      case 'cookies':
        return decodeCookies(request.headers, part.expected, limits, readIssues);
      case 'body':
        return readBody(request, part, limits, readIssues);
    }
  },
  answer: (result, plan, request) =>
    andThen(answer(result, plan, request), (response) => withPendingHeaders(request, response)),
  async fail(error, plan, request) {
    return withPendingHeaders(request, await answerFailure(error, request, plan.onError));
  },
};

function run(plan: Plan, request: Incoming, channel: Channel<Response>): Promise<Response> {
  const mayStream = plan.declares !== 'output' && request.method === 'GET';
  if (mayStream && isAfterEnd(request)) return Promise.resolve(stopReconnecting());
  return exchange(plan, request, channel);
}

function answer(
  result: unknown,
  plan: Plan,
  request: Incoming,
  isMiddleware = false,
): Awaitable<Response> {
  if (isResponse(result)) return adopt(result, plan.editsHeaders || hasPendingHeaders(request));
  const outcome = validateResult(result, plan, isMiddleware);
  return outcome instanceof Promise
    ? outcome.then((settled) => send(settled, plan, request))
    : send(outcome, plan, request);
}

/** Middleware see a failure as a rejection of `next()`, so it is answered only after them. */
function throughMiddleware(plan: Plan, request: Incoming): Promise<Response> {
  const { read, fail } = HTTP;
  return runMiddleware(
    plan.use,
    request,
    () => run(plan, request, { read, answer }),
    (result) => answer(result, plan, request, true),
  ).then(
    (response) => withPendingHeaders(request, response),
    (error: unknown) => fail(error, plan, request),
  );
}
