import type { Step } from '../checks/step.js';
import type { JSONSchema, Kind } from '../model/json-schema.js';
import { annotationsOf, both, demandsNothing, isOpen } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, approximation, undescribed } from '../model/tags.js';
import { omit } from '../model/walk.js';
import { asRow } from './data.js';
import { orderedAfter } from './messages.js';
import { hasNative, withClashes, withReading } from './natives.js';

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

/** Steps that tidy a value. A document asks for the tidy form. */
const TIDYING = /^(?:trim|to(?:Lower|Upper)Case|normalize|remove|slugify|changeCase|clamp|href)/;
/** Steps that mean the same on a date or a bigint as on its string. */
const ON_NATIVES: Partial<Record<Kind, string[]>> = {
  date: ['clamp', 'toDate'],
  bigint: ['clamp', 'toBigInt', 'toNumber', 'toBoundedNumber', 'toText'],
  file: [],
};

export function pipe(mode: Mode, first: Fragment, next: Fragment, rule: string): Fragment {
  const isCheck = next.steps?.length === 0;
  const steps = canFollow(first, next) ? first.steps : undefined;
  const isInput = mode.typeMode === 'input';
  // A check gives nothing only where it was given nothing.
  const mayGiveNothing = next.isOptional && (first.isOptional || !isCheck);
  const keptKind = isCheck ? first.kind : undefined;
  return {
    schema: isInput ? inputOf(mode, first, steps, next, rule) : outputOf(mode, first, next),
    steps: steps && next.steps && [...steps, ...next.steps],
    kind: next.kind ?? keptKind,
    isOptional: isInput ? first.isOptional : mayGiveNothing,
    rewrites: first.rewrites || next.rewrites,
    hasAmbiguousErrors: first.hasAmbiguousErrors || next.hasAmbiguousErrors,
    size: isCheck ? first.size : undefined,
  };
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

function canFollow(first: Fragment, next: Fragment): boolean {
  const names = next.steps?.map(({ name }) => name) ?? [];
  if (names.length === 0) return true;
  const allowed = first.kind && ON_NATIVES[first.kind];
  if (allowed) return names.every((name) => allowed.includes(name));
  return !hasNative(first.schema);
}

function inputOf(
  mode: Mode,
  first: Fragment,
  steps: Fragment['steps'],
  next: Fragment,
  rule: string,
): JSONSchema {
  // A rule comes with its own place, and a whole schema with places of its own.
  const ordered = next.kind ? orderedAfter(first.schema, next.schema) : next.schema;
  const { 'x-reads': _reads, ...unread } = ordered;
  const isUntouched = steps?.length === 0;
  // Text is read for the first stage that says anything.
  const demand = isUntouched && isOpen(first.schema) ? ordered : unread;
  if (demandsNothing(demand) || (isUntouched && readAlike(mode, first, next)))
    return both(first.schema, demand);
  if (isUntouched) return ofOneValue(mode, first.schema, demand, rule);
  const onlyTrims = steps?.every(({ name }) => name.startsWith('trim'));
  if (onlyTidies(mode, steps)) {
    const stillHolds = onlyTrims && demandsNothing(omit(demand, ['maxLength', 'type']));
    const lost = stillHolds ? {} : approximation(rule, 'It applies after the value is tidied.');
    return both(first.schema, both(demand, lost));
  }
  if (!steps || mode.purpose === 'document') {
    const message = 'It applies after the value has been changed.';
    return both(first.schema, addLoss(annotationsOf(demand), rule, message));
  }
  // Trimming only shortens, so any validator can be told this much.
  const length = onlyTrims && demand.minLength ? { minLength: demand.minLength } : {};
  return both(first.schema, { ...length, 'x-after': { steps, schema: demand } });
}

/** Whether two stages surely take text for the same kind of value. */
function readAlike({ purpose }: Mode, first: Fragment, next: Fragment): boolean {
  if (next.kind === 'string') return first.kind === 'string';
  // The document of a coercion names the type that results, which the first stage need not give.
  return purpose === 'document' && next.rewrites === true;
}

/** What two stages demand of a value that the first leaves as it is. */
function ofOneValue(mode: Mode, first: JSONSchema, next: JSONSchema, rule: string): JSONSchema {
  return withReading(both(first, withClashes(mode, next, first, rule)), [first, next]);
}

function outputOf(mode: Mode, first: Fragment, next: Fragment): JSONSchema {
  const stillHolds = isUnchanged(next) || (!first.isOptional && onlyTidies(mode, next.steps));
  return both(stillHolds ? first.schema : annotationsOf(first.schema), next.schema);
}

function onlyTidies({ purpose }: Mode, steps: Fragment['steps']): boolean {
  return purpose === 'document' && !!steps?.every(({ name }) => TIDYING.test(name));
}
