import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { addLoss, both, lossesOf, omit, someNode } from '@samewise/schema';
import { everyPair, rulesOut } from './disjoint.js';
import { type Def, factsOf, type Schema } from './internals.js';
import { messageOf } from './messages.js';
import { has } from './version.js';

const OVERLAP = 'More than one option may pass.';

export function convertUnion(kit: Kit<Schema>, def: Def, union: Schema): Fragment {
  const options = def.options.map(kit.convert);
  const fragment = kit.union(options, blameOf(def, union, options));
  if (options.length < 2 || !fragment.schema.anyOf) return fragment;
  const word = (schema: JSONSchema): JSONSchema =>
    kit.withMessage(schema, messageOf(def), { keywords: ['anyOf', 'oneOf'] });

  const isXor = def.inclusive === false && def.discriminator === undefined;
  const isExclusive = def.discriminator !== undefined || (isXor && kit.typeMode === 'input');
  if (!isExclusive) {
    // Where several options fail only their checks, so does the union, which rules it out in another.
    const checked = options.filter(({ schema }) => !('const' in schema || 'enum' in schema));
    const typed = has(union, 'continuesAfterKeys') ? checked.map(withAnyKey) : checked;
    const hasAmbiguousErrors = fragment.hasAmbiguousErrors || !everyPair(typed, areDisjoint);
    return { ...fragment, schema: word(fragment.schema), hasAmbiguousErrors };
  }
  const anyOf = fragment.schema.anyOf as JSONSchema[];
  if (isXor)
    return {
      ...fragment,
      schema: xor(kit, options, fragment.schema, word),
      hasAmbiguousErrors: true,
    };
  const schema = kit.purpose === 'document' ? { oneOf: anyOf } : word(fragment.schema);
  return { ...fragment, schema: both(schema, requiredTag(kit, def, union)) };
}

function blameOf(
  { discriminator, unionFallback }: Def,
  union: Schema,
  options: Fragment[],
): JSONSchema['x-blame'] {
  if (discriminator !== undefined && !unionFallback) return { key: discriminator };
  if (!has(union, 'blamesOptions')) return 'none';
  const typed = ['propertyNames', 'maxItems', 'x-positions'];
  if (options.some(isCoerced)) typed.push('x-after');
  if (!has(union, 'continuesAfterKeys')) typed.push('additionalProperties');
  const isSure = has(union, 'blamesOnlyOption') && !mayMisplaceMessage(options);
  return isSure ? { typed } : { typed, unsure: true };
}

/** Whether a client cannot tell if a failure rules an option out, and a message may hang on that. */
function mayMisplaceMessage(options: Fragment[]): boolean {
  const isUnsure = (option: Fragment): boolean => !!option.hasAmbiguousErrors && !isCoerced(option);
  const isWorded = ({ schema }: Fragment): boolean =>
    someNode(schema, (node) => 'x-messages' in node);
  return options.some(isUnsure) && options.some(isWorded);
}

function isCoerced({ schema }: Fragment): boolean {
  return 'x-reads' in schema && 'x-after' in schema;
}

/** Before 4.5, a tag with a default does not select its option when it is left out. */
function requiredTag(kit: Kit<Schema>, def: Def, union: Schema): JSONSchema {
  const key = def.discriminator as string;
  if (kit.typeMode === 'output' || def.unionFallback || has(union, 'marksDefaults')) return {};
  const isOptional = (option: Schema): boolean => {
    const { properties, required } = kit.convert(option).schema;
    return properties !== undefined && !required?.includes(key);
  };
  const isSelected = factsOf(union).propValues?.[key]?.has(undefined);
  if (isSelected || !def.options.some(isOptional)) return {};
  return kit.withMessage({ required: [key] }, messageOf(def));
}

/** An option that is too loose would make `oneOf` refuse, so only an exact reader may count them. */
function xor(
  kit: Kit<Schema>,
  options: Fragment[],
  union: JSONSchema,
  word: (schema: JSONSchema) => JSONSchema,
): JSONSchema {
  const anyOf = union.anyOf as JSONSchema[];
  const isLoose =
    anyOf.some((option) => someNode(option, isInexact)) ||
    options.filter(({ isOptional, rewrites }) => isOptional && rewrites).length > 1;
  const isDisjoint = everyPair(options, areDisjoint);
  if (kit.purpose === 'document') {
    // A document asks for the tidy form, so it may not count an option that Zod does.
    const isRough = (node: JSONSchema): boolean =>
      'format' in node || 'multipleOf' in node || isInexact(node);
    const differs = ({ schema, rewrites }: Fragment): boolean =>
      rewrites || someNode(schema, isRough);
    const mayMiscount = !isDisjoint && options.some(differs);
    return mayMiscount ? kit.roughly('xor', { oneOf: anyOf }, OVERLAP) : { oneOf: anyOf };
  }

  const some = word({ ...union, 'x-blame': 'none' });
  const one = word({ oneOf: anyOf, 'x-blame': 'none' });
  if (!isLoose && !anyOf.some((option) => someNode(option, needsOurReader))) return one;
  if (isDisjoint) return some;
  if (isLoose || !isRevivedAlike(options)) return addLoss(some, 'xor', OVERLAP);
  return { ...some, 'x-after': { steps: [], schema: one } };
}

/** An undeclared key does not rule an option out. */
function withAnyKey(option: Fragment): Fragment {
  return { ...option, schema: omit(option.schema, ['additionalProperties']) };
}

function areDisjoint(a: Fragment, b: Fragment): boolean {
  // `kind` is that of the result.
  const isOtherKind = a.kind && b.kind && a.kind !== b.kind && !a.rewrites && !b.rewrites;
  // Zod takes a date and a file for an object.
  const mayBeOne = /^(?:date|file),object$/.test([a.kind, b.kind].sort().join());
  if (mayBeOne) return [a, b].some(({ schema }) => schema.required !== undefined);
  return Boolean(isOtherKind) || rulesOut(a.schema, b.schema) || rulesOut(b.schema, a.schema);
}

/** Whether Zod gets a date or a bigint for a text no matter which option is meant. */
function isRevivedAlike(options: Fragment[]): boolean {
  const natives = options.filter(({ schema }) => someNode(schema, (node) => 'x-native' in node));
  const [first] = natives;
  if (!first) return true;
  const isSame = natives.every(({ schema }) => schema['x-native'] === first.schema['x-native']);
  const others = options.filter((option) => !natives.includes(option));
  const takesNoText = others.every(
    ({ kind, rewrites, schema }) =>
      kind && kind !== 'string' && !rewrites && (kind !== 'object' || schema.required),
  );
  return 'x-native' in first.schema && isSame && takesNoText;
}

/** A reference may lead to a loss. */
function isInexact(node: JSONSchema): boolean {
  return lossesOf(node).length > 0 || node.$ref !== undefined;
}

function needsOurReader(node: JSONSchema): boolean {
  return ['x-checks', 'x-after', 'x-native'].some((keyword) => keyword in node);
}
