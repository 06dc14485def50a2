import type { Fragment, Kit } from '@samewise/schema';
import { addLoss, both } from '@samewise/schema';
import { innerOf, type Schema } from './internals.js';
import { probe } from './user-code.js';

/** The types that hold other schemas, and refuse `undefined` themselves. */
const CONTAINER = /^Zod(?:Object|Array|Tuple|Record|DiscriminatedUnion)$/;
const OPTIONAL = /^Zod(?:Optional|Default|Catch)$/;

/** Converts a child. A reference does not know yet whether its value may be absent. */
export function convertChild(kit: Kit<Schema>, child: Schema): Fragment {
  const fragment = kit.convert(child);
  const isUndecided = fragment.schema.$ref !== undefined && fragment.isOptional === undefined;
  return isUndecided ? { ...fragment, isOptional: mayBeAbsent(kit, child) } : fragment;
}

/**
 * Zod 3 holds what stands in for no value to the rules that follow: a default, or the text
 * "undefined" of a coercion. If that fails, a document requires the value, and a client leaves it
 * to the server, whose message is that of the rule.
 */
export function withAbsenceChecked(
  kit: Kit<Schema>,
  schema: Schema,
  fragment: Fragment,
  rule: string,
): Fragment {
  if (kit.typeMode === 'output' || !fragment.isOptional) return fragment;
  const passes = probe(schema, undefined);
  if (passes) return fragment;
  if (passes === false && kit.purpose === 'document') return { ...fragment, isOptional: false };
  const lost = addLoss({}, rule, 'What stands in for an absent value may fail a rule.');
  return { ...fragment, schema: both(fragment.schema, lost) };
}

function mayBeAbsent(kit: Kit<Schema>, schema: Schema): boolean {
  const { typeName, effect, options, left, right } = schema._def;
  const check = (child: Schema): boolean => mayBeAbsent(kit, child);
  if (CONTAINER.test(typeName)) return false;
  if (OPTIONAL.test(typeName)) return true;
  if (typeName === 'ZodUnion') return options.some(check);
  if (typeName === 'ZodIntersection') return check(left) && check(right);
  if (effect?.type === (kit.typeMode === 'input' ? 'preprocess' : 'transform')) return true;
  const isResult = typeName === 'ZodPipeline' && kit.typeMode === 'output';
  const inner = isResult ? schema._def.out : innerOf(schema);
  return inner ? check(inner) : probe(schema, undefined) !== false;
}
