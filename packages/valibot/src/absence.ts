// What Valibot says of a value that is missing. To it, that is `undefined`, and goes through the schema.
import type { Fragment, JSONSchema } from '@samewise/schema';
import { vendors } from '@samewise/schema/internal';
import { kitFor } from './inherited.js';
import { type Node, OPTIONALS } from './internals.js';
import { hasMessages, messageOf, type Worded } from './messages.js';
import { wordRefusal } from './optionals.js';
import type { ValibotKit } from './options.js';
import { type Refusal, tryValue } from './trial.js';

/** A recursion may have no end. */
const DEEPEST = 8;
/** The types that treat `undefined` apart from the wrong types. */
const SPECIAL = [...OPTIONALS, 'undefinedable', 'undefined', 'void', 'any', 'unknown'];

/** The messages with which a schema refuses `undefined`. One that is not constant is `false`. */
export function refusalsOfNothing(outer: ValibotKit, schema: Node, depth = 0): Worded[] {
  const kit = kitFor(outer, schema);
  const settle = (source: Worded): Worded => ({ message: messageOf(kit, source) ?? false });
  const refusals = tryValue([schema], undefined);
  if (refusals) return refusals.map(settle);
  // A union reports the issues of the one option whose type the value has.
  const [typed, otherTyped] =
    schema.type === 'union' && !schema.pipe ? typedRefusals(schema, depth) : [];
  if (typed && !otherTyped) return typed.map(settle);
  const isOnlyOption = schema.type === 'union' && schema.options.length === 1;
  const hasOwnIssue =
    'message' in schema && !isOnlyOption && !/^(?:intersect|non_nullable)$/.test(schema.type);
  if (hasOwnIssue && !schema.pipe) return [settle(schema)];
  if (depth > DEEPEST || OPTIONALS.includes(schema.type)) return [];
  return firstRunOf(schema).flatMap((inner) => refusalsOfNothing(kit, inner, depth + 1));
}

/** What each option refuses `undefined` with, if a default has given it the right type. */
function typedRefusals(schema: Node, depth: number): Refusal[][] {
  const handsOn = !schema.pipe && /^(?:union|lazy|nullable|non_nullable)$/.test(schema.type);
  if (handsOn && depth < DEEPEST)
    return firstRunOf(schema).flatMap((option) => typedRefusals(option, depth + 1));
  const refusals = tryValue([schema], undefined) ?? [];
  return refusals[0]?.isTyped ? [refusals] : [];
}

/** Words the absence of a whole part, where that is no mere wrong type. */
export function wordAbsence(kit: ValibotKit, root: Node, fragment: Fragment): Fragment {
  if (fragment.isOptional || !isSpecial(root, 0)) return fragment;
  const sources = refusalsOfNothing(kit, root);
  if (!hasMessages(fragment.schema) && !sources.some(({ message }) => message)) return fragment;
  const isPresent: JSONSchema = {
    type: ['string', 'number', 'boolean', 'array', 'object', 'null'],
  };
  return { ...fragment, schema: wordRefusal(kit, fragment.schema, isPresent, sources) };
}

function isSpecial(schema: Node, depth: number): boolean {
  if (
    'fallback' in schema ||
    SPECIAL.includes(schema.type) ||
    /^non_(?:optional|nullish)$/.test(schema.type)
  )
    return true;
  return depth < DEEPEST && firstRunOf(schema).some((inner) => isSpecial(inner, depth + 1));
}

/** The schemas inside one that get its own value. */
function firstRunOf({ type, pipe, wrapped, options, getter, async }: Node): Node[] {
  if (pipe) return pipe.slice(0, 1);
  if (wrapped) return [wrapped];
  if (type === 'lazy') return !async && vendors.valibot.takesNoInput(getter) ? [getter()] : [];
  return type === 'union' || type === 'intersect' ? options : [];
}
