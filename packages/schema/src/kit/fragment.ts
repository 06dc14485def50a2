import type { Step } from '../checks/step.js';
import type { JSONSchema, Kind } from '../model/json-schema.js';
import type { Mode } from '../model/options.js';
import { addLoss, undescribed } from '../model/tags.js';
import { asRow } from './data.js';

/**
 * One node as JSON Schema, and what it does to a value. A rule after a trim says nothing of what is
 * sent, so rules are chained as fragments, which keeps their order.
 */
export interface Fragment {
  /** What passes, or with `typeMode: 'output'` what results. It is never changed in place. */
  schema: JSONSchema;
  /** How the input becomes the result; none where a client cannot follow that. */
  steps: Step[] | undefined;
  /** The kind of the result, where there is just one. */
  kind?: Kind;
  /** Whether `undefined` may pass, or with `typeMode: 'output'` may result. */
  isOptional?: boolean;
  /** Whether a value here or deeper may be replaced or filled in. Dropping a key does not count. */
  rewrites?: boolean;
  /** Whether a failure's keyword may not tell if it rules this out as the option of a union. */
  hasAmbiguousErrors?: boolean;
  /** For a container whose size shows in its input: which keys count toward it. */
  size?: { only?: string[]; except?: string[] };
}

export function check(schema: JSONSchema): Fragment {
  return { schema, steps: [], isOptional: true };
}

export function lostCheck(rule: string, message = 'It runs a function of yours.'): Fragment {
  return check(addLoss({}, rule, message));
}

export function step(
  mode: Mode,
  change: Step,
  kind: Kind | undefined,
  result: JSONSchema,
): Fragment {
  const row = asRow(change);
  return {
    schema: mode.typeMode === 'input' ? {} : result,
    steps: row && [row],
    kind,
    rewrites: true,
  };
}

export function opaqueStep(mode: Mode, rule: string, mayRefuse: boolean): Fragment {
  const schema = {};
  if (mode.typeMode === 'output') addLoss(schema, rule, 'A function of yours decides the result.');
  else if (mayRefuse) addLoss(schema, rule, 'A function of yours may refuse the value.');
  return { schema, steps: undefined, isOptional: true, rewrites: true };
}

export function unknown(rule: string, message: string): Fragment {
  return { schema: undescribed(rule, message), steps: undefined, isOptional: true, rewrites: true };
}

/** Whether a fragment gives back just what it was given. */
export function isUnchanged({ steps, rewrites }: Fragment): boolean {
  return steps?.length === 0 && !rewrites;
}
