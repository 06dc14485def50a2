import { type Input, mapChildren, type Outcome, type Schema } from './internals.js';
import { isBuiltIn } from './user-code.js';

const ABORTED: Outcome = { status: 'aborted' };

const guards = /* @__PURE__ */ new WeakMap<Schema, Schema>();

/**
 * A private copy of a schema for an async parse, made as values reach its nodes. It skips what is
 * left once there are enough issues. And Zod 3 awaits the members of an object one by one, so that
 * a second one that throws would be an unhandled rejection, which ends a Node process.
 */
export function guard(schema: Schema): Schema {
  const known = guards.get(schema);
  if (known) return known;
  let copy: Schema | undefined;

  function parse(input: Input): Outcome | Promise<Outcome> {
    if (input.parent.common.issues.isFull) return ABORTED;
    copy ??= isBuiltIn(schema) ? mapChildren(schema, guard) : schema;
    const outcome = copy._parse(input);
    if (outcome instanceof Promise) outcome.catch(ignore);
    return outcome;
  }

  const guarded: Schema = Object.create(schema, { _parse: { value: parse } });
  guards.set(schema, guarded);
  return guarded;
}

function ignore(): void {}
