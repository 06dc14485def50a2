import type { JSONSchema, Kind } from '../model/json-schema.js';
import { annotationsOf, both, demandsNothing, isOpen } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, approximation } from '../model/tags.js';
import { omit } from '../model/walk.js';
import { type Fragment, isUnchanged } from './fragment.js';
import { orderedAfter } from './messages.js';
import { hasNative, withClashes, withReading } from './natives.js';
import { asStage, isRule, takesInstanceAsObject, withLookalikes } from './stages.js';

/** Steps that tidy a value. A document asks for the tidy form. */
const TIDYING = /^(?:trim|to(?:Lower|Upper)Case|normalize|remove|slugify|changeCase|clamp|href)/;
/** Steps that mean the same on a date or a bigint as on its string. */
const ON_NATIVES: Partial<Record<Kind, string[]>> = {
  date: ['clamp', 'toDate'],
  bigint: ['clamp', 'toBigInt', 'toNumber', 'toBoundedNumber', 'toText'],
  file: [],
};

export function pipe(mode: Mode, first: Fragment, given: Fragment, rule: string): Fragment {
  const next = takesInstanceAsObject(first, given) ? givenInstance(mode, given, rule) : given;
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

/** A stage that makes an object of a list, a date or a file, which a validator would refuse. */
function givenInstance({ typeMode }: Mode, stage: Fragment, rule: string): Fragment {
  const message = 'It may get a list, a date or a file as its object.';
  const schema = typeMode === 'input' ? addLoss({}, rule, message) : stage.schema;
  return { ...stage, schema, steps: undefined, size: undefined };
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
  const ordered = isRule(next) ? next.schema : orderedAfter(first.schema, next.schema);
  const { 'x-reads': _reads, ...unread } = ordered;
  const isUntouched = steps?.length === 0;
  // Text is read for the first stage that says anything.
  const demand = isUntouched && isOpen(first.schema) ? ordered : unread;
  if (demandsNothing(demand)) return both(first.schema, demand);
  if (isUntouched && areDocumentedAlike(mode, first, next)) return both(first.schema, demand);
  if (isUntouched) return ofOneValue(mode, first.schema, asStage(demand, first, next), rule);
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
  const schema = asStage(withLookalikes(demand, first, rule), first, next);
  // Trimming only shortens, so any validator can be told this much.
  const length = onlyTrims && demand.minLength ? { minLength: demand.minLength } : {};
  return both(first.schema, { ...length, 'x-after': { steps, schema } });
}

/** Whether two stages take text for the same kind of value, though their documents may seem not to. */
function areDocumentedAlike({ purpose }: Mode, first: Fragment, next: Fragment): boolean {
  if (purpose !== 'document' || first.kind === 'file') return false;
  if (next.kind === 'string') return first.kind === 'string';
  // The document of a coercion names the type that results, which the first stage need not give.
  return next.rewrites === true;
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
