import type { StandardSchemaV1 } from '@standard-schema/spec';
import { InvalidOutput } from '../errors/invalid.js';
import { toFault } from '../errors/issue.js';
import type { Validate } from '../handler/adapter.js';
import { type Awaitable, andThen } from '../handler/awaitable.js';
import { Items, isStreamable } from './items.js';
import { isReply, type Reply } from './reply.js';

/** How a handler checks its results. */
export interface OutputPlan {
  status: number | undefined;
  output: Validate | undefined;
  iteration: Validate | undefined;
  responses: ReadonlyMap<number, Validate> | undefined;
  /** Whether a schema says that the success is one value or a stream, checked or not. */
  declares: 'output' | 'iteration' | undefined;
}

/** A checked result. A stream's body is `Items`. */
export interface Outcome {
  status: number;
  body: unknown;
  init: Reply['init'];
}

/** Holds what `handle` returned to the schema for its status. */
export function settle(result: unknown, plan: OutputPlan): Awaitable<Outcome> {
  const given = isReply(result) ? result : undefined;
  const body = given ? given.body : result;
  const status = given?.status ?? plan.status;
  const finish = (checked: unknown): Outcome => ({
    status: status ?? (checked === undefined ? 204 : 200),
    body: checked,
    init: given?.init,
  });

  const declared = plan.responses?.get(status ?? 200);
  if (declared) return andThen(check(declared, body, `${status ?? 200} response`), finish);
  if (given && body === undefined && (given.status === 204 || given.status >= 300))
    return finish(body);
  if (given && given.status >= 300 && given.status !== plan.status) {
    if (plan.responses) throw invalid('response', `The status ${status} is not in "responses"`);
    return finish(body);
  }
  if (plan.declares !== 'output' && isStreamable(body, plan.declares === 'iteration')) {
    const { iteration } = plan;
    return finish(new Items(body, iteration && ((item) => check(iteration, item, 'iteration'))));
  }
  if (plan.declares === 'iteration')
    throw invalid('output', '"iteration" needs handle() to return an async iterable');
  return plan.output ? andThen(check(plan.output, body, 'output'), finish) : finish(body);
}

function check(validate: Validate, value: unknown, subject: string): Awaitable<unknown> {
  return andThen(validate(value), (result: StandardSchemaV1.Result<unknown>) => {
    if (result.issues) throw new InvalidOutput(subject, Array.from(result.issues, toFault));
    return result.value;
  });
}

function invalid(subject: string, message: string): InvalidOutput {
  return new InvalidOutput(subject, [{ path: [], message }]);
}
