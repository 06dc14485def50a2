import type { Kind } from '../codec/alternatives.js';
import type { JSONSchema, Operation } from '../json-schema/model.js';
import type { Mode } from '../json-schema/options.js';
import { addLoss } from '../json-schema/tags.js';
import { someNode } from '../json-schema/walk.js';
import { annotationsOf, both, demandsNothing, isOpen } from './nodes.js';

/**
 * What a schema does to a value. A library's converter reads a chain of rules as one set, though a
 * rule after a trim says nothing of what is sent. Adapters chain flows instead, which keeps the order.
 */
export interface Flow {
  /** What passes, or with `typeMode: 'output'` what results. It is never changed in place. */
  schema: JSONSchema;
  /** How the input becomes the result; none where a client cannot follow that. */
  steps: Operation[] | undefined;
  /** The kind of the result, where there is just one. */
  kind?: Kind;
  /** Whether `undefined` may pass, or with `typeMode: 'output'` may result. */
  isOptional?: boolean;
  /** Whether a value here or deeper may be replaced or filled in. Dropping a key does not count. */
  rewrites?: boolean;
  /** Whether a failure's keyword may not tell if it rules this out as the option of a union. */
  isMurky?: boolean;
  /** For a container whose size shows in its input: which keys count toward it. */
  size?: { only?: string[]; except?: string[] };
}

export type Side = Pick<Mode, 'typeMode' | 'purpose'>;

/** Steps that tidy a value. A document asks for the tidy form. */
const TIDYING = /^(?:trim|to(?:Lower|Upper)Case|normalize|remove|slugify|changeCase|clamp|href)/;
/** Steps that mean the same on a date or a bigint as on its string. */
const ON_NATIVES = {
  date: ['clamp', 'toDate'],
  bigint: ['clamp', 'toBigInt', 'toNumber', 'toBoundedNumber', 'toText'],
  file: [''],
};

/** Feeds one flow's result to the next. `rule` names the next, should it be lost. */
export function pipe(side: Side, first: Flow, next: Flow, rule: string): Flow {
  const isCheck = next.steps?.length === 0;
  const steps = canFollow(first, next) ? first.steps : undefined;
  const isInput = side.typeMode === 'input';
  return {
    schema: isInput ? inputOf(side, first, steps, next, rule) : outputOf(side, first, next),
    steps: steps && next.steps && [...steps, ...next.steps],
    kind: next.kind ?? (isCheck ? first.kind : undefined),
    isOptional: isInput ? first.isOptional : next.isOptional && (first.isOptional || !isCheck),
    rewrites: first.rewrites || next.rewrites,
    isMurky: first.isMurky || next.isMurky,
    size: isCheck ? first.size : undefined,
  };
}

/** A rule that leaves the value alone. */
export function check(schema: JSONSchema): Flow {
  return { schema, steps: [], isOptional: true };
}

/** A rule that JSON Schema cannot carry. */
export function lostCheck(rule: string, message = 'It runs a function of yours.'): Flow {
  return check(addLoss({}, rule, message));
}

/** A change that a client can repeat, and the kind and the schema of what it gives. */
export function step(
  side: Side,
  operation: Operation,
  kind: Kind | undefined,
  result: JSONSchema,
): Flow {
  return {
    schema: side.typeMode === 'input' ? {} : result,
    steps: [operation],
    kind,
    rewrites: true,
  };
}

/** A change by a function of the user's. `mayRefuse` says whether it can report an issue. */
export function opaqueStep(side: Side, rule: string, mayRefuse: boolean): Flow {
  const schema = {};
  if (side.typeMode === 'output') addLoss(schema, rule, 'A function of yours decides the result.');
  else if (mayRefuse) addLoss(schema, rule, 'A function of yours may refuse the value.');
  return { schema, steps: undefined, isOptional: true, rewrites: true };
}

/** Whether a flow gives back just what it was given. */
export function isUnchanged({ steps, rewrites }: Flow): boolean {
  return steps?.length === 0 && !rewrites;
}

function canFollow(first: Flow, next: Flow): boolean {
  const names = next.steps?.map(({ name }) => name) ?? [];
  const kind = first.kind as keyof typeof ON_NATIVES;
  if (names.length === 0) return true;
  if (ON_NATIVES[kind]) return names.every((name) => ON_NATIVES[kind].includes(name));
  return !someNode(first.schema, (node) => 'x-native' in node);
}

function inputOf(
  side: Side,
  first: Flow,
  steps: Flow['steps'],
  next: Flow,
  rule: string,
): JSONSchema {
  const { 'x-reads': _reads, ...unread } = next.schema;
  // Text is read for the first stage that says anything.
  const demand = isOpen(first.schema) && steps?.length === 0 ? next.schema : unread;
  const isTidy = side.purpose === 'document' && steps?.every(({ name }) => TIDYING.test(name));
  if (steps?.length === 0 || isTidy || demandsNothing(demand)) return both(first.schema, demand);
  if (!steps || side.purpose === 'document') {
    const lost = addLoss(
      annotationsOf(demand),
      rule,
      'It applies after the value has been changed.',
    );
    return both(first.schema, lost);
  }
  // Trimming only shortens, so any validator can be told this much.
  const minLength = steps.every(({ name }) => name.startsWith('trim'))
    ? demand.minLength
    : undefined;
  return both(first.schema, {
    ...(minLength && { minLength }),
    'x-after': { steps, schema: demand },
  });
}

function outputOf(side: Side, first: Flow, next: Flow): JSONSchema {
  const isTidy = side.purpose === 'document' && next.steps?.every(({ name }) => TIDYING.test(name));
  return both(
    isUnchanged(next) || isTidy ? first.schema : annotationsOf(first.schema),
    next.schema,
  );
}
