// The schemas that take or refuse `undefined` and `null`, and their defaults.
import type { Fragment, JSONSchema, JSONType } from '@samewise/schema';
import { addLoss, both, isNamed, rulesOf, someNode } from '@samewise/schema';
import { getDefault } from 'valibot';
import type { Node } from './internals.js';
import {
  delayMessages,
  hasMessages,
  markUntyped,
  messagesOfNever,
  type Worded,
  wordAll,
} from './messages.js';
import type { ValibotKit } from './options.js';
import { isConstant, markRefusal, type Refusal, tryValue } from './trial.js';
import { WITH_DEFAULT } from './with-default.js';

/** Converts an `optional`. `fragment` is that of the schema inside it. */
export function convertOptional(kit: ValibotKit, schema: Node, fragment: Fragment): Fragment {
  if (schema.default === undefined) return { ...fragment, isOptional: true };
  // The default is an input of the wrapped schema.
  if (kit.typeMode === 'input') return kit.withDefault(fragment, () => getDefault(schema));
  return {
    ...fragment,
    rewrites: true,
    isOptional: fragment.isOptional || mayGive(schema, undefined),
  };
}

/** Converts a `nullable` or a `nullish`, or a pipe that starts with one. */
export function convertNullable(kit: ValibotKit, schema: Node, wrapped: Fragment): Fragment {
  const fragment = schema.type === 'nullish' ? convertOptional(kit, schema, wrapped) : wrapped;
  if (schema.default === undefined) return orNull(kit, fragment);
  const filled = { ...fragment, steps: undefined, size: undefined, rewrites: true };
  if (kit.typeMode === 'output') return mayGive(schema, null) ? kit.nullable(filled) : filled;
  const refusals = refusalsOfDefault(schema);
  if (refusals.length === 0) return orNull(kit, filled);
  if (kit.purpose === 'document') return withoutNull(kit, filled, []);
  const either = orNull(kit, filled);
  const rule = wordAll(kit, { not: { type: 'null' } }, refusals, { keywords: ['not'] });
  const refused = both(either.schema, markRefusal(kit, rule, refusals));
  return { ...either, schema: refused, hasAmbiguousErrors: true };
}

/** A schema that nothing passes is left out of a union, so its message moves to the `null`. */
function orNull(kit: ValibotKit, fragment: Fragment): Fragment {
  const either = kit.nullable(fragment);
  if (either.schema.anyOf) return either;
  return { ...either, schema: wordAll(kit, either.schema, messagesOfNever(fragment)) };
}

/** What a schema refuses its own constant default with. Forms use that to word a missing value. */
export function refusalsOfDefault(schema: Node): Refusal[] {
  if (!isConstant(schema.default)) return [];
  const refusals = tryValue([schema], schema.default) ?? [];
  return refusals.some(({ isNested }) => isNested) ? [] : refusals;
}

/** Refuses an absent value where it fails a later stage, or the default that stands in for it does. */
export function checkAbsence(schema: Node, fragment: Fragment): Fragment {
  const hasDefault = isConstant(schema.default);
  const mayFailLater = schema.pipe !== undefined && fragment.isOptional && !schema.default;
  if (!hasDefault && !mayFailLater) return fragment;
  const refusals = tryValue([schema], schema.default) ?? [];
  if (refusals.length === 0) return fragment;
  if (hasDefault && refusals.some(({ isNested }) => isNested)) {
    const lost = addLoss({}, schema.type, 'A member of its default breaks a rule.');
    // A pipe and its first schema have one default.
    const isListed = schema.pipe && tryValue(schema.pipe.slice(0, 1), schema.default)?.length;
    return isListed ? fragment : { ...fragment, schema: both(fragment.schema, lost) };
  }
  const isForNull = hasDefault && schema.type === 'nullable';
  return isForNull ? fragment : { ...fragment, isOptional: false };
}

function mayGive(schema: Node, value: unknown): boolean {
  try {
    const given = getDefault(schema) as unknown;
    return given === value || given instanceof Promise;
  } catch {
    return true;
  }
}

/** `nonNullable` and its kin look at the wrapped schema's result too. */
export function convertRechecked(kit: ValibotKit, { type, wrapped }: Node): Fragment {
  const fragment = kit.convert(wrapped);
  if (kit.typeMode === 'output' || !fragment.rewrites || fragment.kind) return fragment;
  const mayBeRead =
    type !== 'non_optional' && someNode(fragment.schema, (node) => 'x-reads' in node);
  if (!mayBeReplaced(kit, wrapped) && !mayBeRead) return fragment;
  const lost = addLoss({}, type, 'It applies to a changed value.');
  return { ...fragment, schema: both(fragment.schema, lost) };
}

/** Whether a schema may give `null` or `undefined` for another value. */
function mayBeReplaced(kit: ValibotKit, schema: Node): boolean {
  const { rewrites, kind } = kit.convert(schema);
  if (!rewrites || kind) return false;
  if (schema.pipe || 'fallback' in schema || schema.default === null) return true;
  if (schema.type === 'lazy') return true;
  const inner = schema.wrapped ? [schema.wrapped] : (schema.options ?? []);
  return inner.some((each) => mayBeReplaced(kit, each));
}

/** Refuses `null`, with the messages of `sources`. */
export function withoutNull(kit: ValibotKit, fragment: Fragment, sources: Worded[]): Fragment {
  const { anyOf = [], ...rest } = fragment.schema;
  const [only, last] = anyOf as JSONSchema[];
  const isBare = Object.keys(rulesOf(rest)).length === 0 && !isNamed(rest);
  const isNullable = anyOf.length === 2 && last?.type === 'null' && isBare;
  const inner = isNullable ? both(only as JSONSchema, rest) : fragment.schema;
  const refusesNull = typeof inner.type === 'string' && inner.type !== 'null';
  const schema = refusesNull ? inner : both(inner, { not: { type: 'null' } });
  return { ...fragment, schema: wordRefusal(kit, schema, { not: { type: 'null' } }, sources) };
}

const NOT_NULL: JSONType[] = ['string', 'number', 'boolean', 'array', 'object'];

/**
 * A value that fails `condition` never reaches the schema, which refuses it too. So it is given a
 * wrong type of its own, of which the client words only the first.
 */
export function wordRefusal(
  kit: ValibotKit,
  schema: JSONSchema,
  condition: JSONSchema,
  sources: Worded[],
): JSONSchema {
  const type = typeof schema.type === 'string' && schema.type !== 'null' ? schema.type : NOT_NULL;
  const refusal = wordAll(kit, { type }, sources, { always: true });
  if (!hasMessages(refusal) && !hasMessages(schema)) return schema;
  return both(delayMessages(schema), { if: condition, else: refusal });
}

/** Samewise's own `withDefault`. */
export function convertWithDefault(kit: ValibotKit, schema: Node): Fragment {
  const fragment = { ...kit.convert(schema[WITH_DEFAULT] as Node), steps: undefined };
  if (kit.typeMode === 'output') return { ...fragment, rewrites: true };
  const filled = kit.withDefault(fragment, () => getDefault(schema));
  if (kit.purpose === 'document') return filled;
  const blank: JSONSchema = { type: ['string', 'null'], pattern: '^\\s*$' };
  // Text that is not blank has the wrong type, unless the first option says otherwise.
  const anyOf = [fragment.schema, markUntyped(kit, blank)];
  const either: JSONSchema = { anyOf, 'x-blame': 'first', 'x-reads': fragment.schema };
  return { ...filled, schema: either, hasAmbiguousErrors: true };
}
