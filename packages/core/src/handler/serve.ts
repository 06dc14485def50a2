import { decodeHeaders, decodeParams, type RawParams } from '../codec/named-text.js';
import { readBody } from '../request/body.js';
import { readQuery } from '../request/query.js';
import { makeReplayable } from '../request/raw-body.js';
import { watchDisconnect } from '../response/disconnect.js';
import { settle } from '../response/outcome.js';
import { isResponse, respond } from '../response/respond.js';
import { type Awaitable, andThen } from './awaitable.js';
import { answerFailure, lateProblem } from './failure.js';
import { runMiddleware } from './middleware.js';
import type { Plan } from './plan.js';
import { type Incoming, type PartReader, validateAndHandle } from './validate.js';

/** Answers a request over HTTP. */
export async function serve(plan: Plan, incoming: Request, params: unknown): Promise<Response> {
  const request = admit(plan, incoming, params);
  try {
    if (plan.use.length > 0) {
      const answer = (result: unknown): Awaitable<Response> => toResponse(result, plan, request);
      const last = (): Promise<Response> => validateAndHandle(plan, request, readPart).then(answer);
      return await runMiddleware(plan.use, request, last, answer);
    }
    const response = toResponse(await validateAndHandle(plan, request, readPart), plan, request);
    return response instanceof Promise ? await response : response;
  } catch (error) {
    return answerFailure(error, request, plan.onError);
  }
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

const readPart: PartReader = (part, request, { limits }, faults) => {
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
};

function toResponse(result: unknown, plan: Plan, request: Incoming): Awaitable<Response> {
  if (isResponse(result)) return result;
  return andThen(settle(result, plan), (outcome) =>
    respond(outcome, request, (error) => lateProblem(error, request, plan.onError)),
  );
}
