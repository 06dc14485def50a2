// Objects, records and tuples.
import type { Fragment, JSONSchema, Rest } from '@samewise/schema';
import { both, omit, rulesOf } from '@samewise/schema';
import { getFallback } from 'valibot';
import { refusalsOfNothing } from './absence.js';
import { hasOwnFallback, isFilled, type Node, OPTIONALS } from './internals.js';
import type { KeyCount } from './measures.js';
import { carriesMessages, markTyped, messagesOfNever, word, wordAll } from './messages.js';
import { refusalsOfDefault } from './optionals.js';
import type { ValibotKit } from './options.js';
import { markRefusal } from './trial.js';
import { inheritedKeysOf } from './versions.js';

/** Valibot drops these keys unchecked, unless they are declared. */
export const DROPPED: readonly string[] = ['constructor', 'prototype'];

/** Converts an object. With no `rest`, its other keys are held to its own schema for them. */
export function convertObject(kit: ValibotKit, schema: Node, rest?: Rest): Fragment {
  const entries = Object.entries(schema.entries);
  const members = entries.map(([key, entry]): [string, Fragment] => [
    key,
    convertEntry(kit, entry),
  ]);
  const fragment = kit.object(members, rest ?? kit.convert(schema.rest));
  const skipped = skippedKeysOf(schema, rest);

  let node = word(kit, fragment, schema, { keywords: ['type'] }).schema;
  if (rest === 'refuse')
    node = wordAll(kit, node, [schema], { keywords: ['additionalProperties'] });
  if (!rest)
    node = wordAll(kit, node, messagesOfNever(kit.convert(schema.rest)), {
      keywords: ['additionalProperties'],
    });
  if (carriesMessages(kit)) node = wordMissingKeys(kit, node, schema, entries);
  if (rest !== 'drop' && rest !== 'keep') node = skipKeys(kit, node, skipped);
  const size = sizeOf(kit, entries, rest, skipped);
  const hasAmbiguousErrors = fragment.hasAmbiguousErrors || 'allOf' in node;
  const object = { ...fragment, schema: node, size, hasAmbiguousErrors };
  // An older strict object lets keys such as `toString` by, and drops them.
  if (rest === 'refuse' && skipped.length > 0) return { ...object, steps: undefined };
  return rest ? object : { ...object, schema: withoutEmptyProperties(node), steps: undefined };
}

export function convertRecord(kit: ValibotKit, schema: Node): Fragment {
  const key = kit.convert(schema.key);
  const fragment = word(kit, kit.object([], kit.convert(schema.value)), schema, {
    keywords: ['type'],
  });
  const worded = wordAll(kit, fragment.schema, messagesOfNever(kit.convert(schema.value)), {
    keywords: ['additionalProperties'],
  });
  const node = skipKeys(kit, withoutEmptyProperties(worded), DROPPED);

  const keyRules = omit(rulesOf(key.schema), ['x-messages']);
  const isAnyText = JSON.stringify(keyRules) === '{"type":"string"}';
  // A key that has become a number is text again in JSON.
  const isText = kit.typeMode === 'input' || key.kind === 'string';
  const hasKeyRules = !isAnyText && isText;
  const orDropped = { if: { enum: DROPPED }, else: key.schema };
  const keys = hasKeyRules ? { propertyNames: isExact(kit) ? orDropped : key.schema } : {};
  // A key that is none of a list has the wrong type, and so has its record.
  const hasKeyType = hasKeyRules && schema.key.type !== 'string';
  const { keepsType } = kit.context ?? {};
  const isUntyped = keepsType !== undefined && (hasKeyType || !keepsType);
  const keepsKeys = kit.isUnchanged(key);
  return {
    ...fragment,
    schema: both(node, isUntyped ? markTyped(keys, false) : keys),
    hasAmbiguousErrors: fragment.hasAmbiguousErrors || hasKeyType || key.hasAmbiguousErrors,
    steps: undefined,
    rewrites: fragment.rewrites || !keepsKeys,
    size: keepsKeys ? { except: [...DROPPED] } : undefined,
  };
}

/** Converts a tuple. With no `rest`, its further items are held to its own schema for them. */
export function convertTuple(kit: ValibotKit, schema: Node, rest?: Rest): Fragment {
  const items = schema.items.map(kit.convert);
  const fragment = kit.tuple(items, rest ?? kit.convert(schema.rest), true);
  // A missing item whose default breaks a rule is of the right type.
  fragment.hasAmbiguousErrors ||= schema.items.some((item) => refusalsOfDefault(item).length > 0);
  if (!carriesMessages(kit)) return fragment;
  let node = word(kit, fragment, schema, { keywords: ['type'] }).schema;
  const extra = rest ? [schema] : messagesOfNever(kit.convert(schema.rest));
  if (node.items === false) node = wordAll(kit, node, extra, { keywords: ['x-positions'] });
  // An item that is missing is `undefined` to its own schema.
  for (const [index, item] of schema.items.entries()) {
    const scope = { keywords: ['x-positions'], key: String(index) };
    node = wordAll(kit, node, refusalsOfNothing(kit, item), scope);
  }
  return { ...fragment, schema: node };
}

/** An object looks only at an entry's type, or for a fallback, and skips a missing key's pipe. */
function convertEntry(kit: ValibotKit, entry: Node): Fragment {
  const fragment = kit.convert(entry);
  if (kit.typeMode === 'output') {
    const isSkipped = OPTIONALS.includes(entry.type) && !isFilled(entry);
    const isRaw = entry.fallback !== undefined && !hasOwnFallback(entry);
    const result = isRaw ? kit.withFallback(fragment, () => getFallback(entry)) : fragment;
    return { ...result, isOptional: result.isOptional || isSkipped };
  }
  if (!OPTIONALS.includes(entry.type)) return { ...fragment, isOptional: isFilled(entry) };
  return { ...fragment, isOptional: refusalsOfDefault(entry).length === 0 };
}

/** A missing key gets the object's message, or those of the rules that its default breaks. */
function wordMissingKeys(
  kit: ValibotKit,
  node: JSONSchema,
  schema: Node,
  entries: [string, Node][],
): JSONSchema {
  const defaulted = entries.filter(
    ([key, entry]) => isFilled(entry) && node.required?.includes(key),
  );
  const required = node.required?.filter((key) => !defaulted.some(([name]) => name === key));
  const own = required?.length ? { ...node, required } : omit(node, ['required']);
  const rules = defaulted.map(([key, entry]) => {
    const refusals = refusalsOfDefault(entry);
    return markRefusal(kit, wordAll(kit, { required: [key] }, refusals), refusals);
  });
  const worded = wordAll(kit, own, [schema], { keywords: ['required'] });
  return rules.length > 0 ? { ...worded, allOf: rules } : worded;
}

/** The undeclared keys that an object neither checks nor keeps. */
function skippedKeysOf(schema: Node, rest: Rest | undefined): string[] {
  if (rest === 'drop') return [];
  const keys = [...(rest === 'refuse' ? [] : DROPPED), ...inheritedKeysOf(schema)];
  return [...new Set(keys)].filter((key) => !Object.hasOwn(schema.entries, key));
}

/** Lets some keys pass unchecked. */
export function skipKeys(kit: ValibotKit, node: JSONSchema, keys: readonly string[]): JSONSchema {
  if (!isExact(kit) || keys.length === 0) return node;
  return { ...node, patternProperties: { [`^(?:${keys.join('|')})$`]: true } };
}

/** Which keys of the input count toward those of the result. */
function sizeOf(
  kit: ValibotKit,
  entries: [string, Node][],
  rest: Rest | undefined,
  skipped: string[],
): KeyCount | undefined {
  const keys = entries.map(([key]) => key);
  const filled = entries.filter(([, entry]) => isFilled(entry)).map(([key]) => key);
  // A document has no keyword that leaves a key out of a count.
  if (filled.length > 0 && kit.purpose === 'document') return undefined;
  const size = { filled: filled.length };
  if (rest === 'drop') return { ...size, only: keys.filter((key) => !filled.includes(key)) };
  const except = [...skipped, ...filled];
  return except.length > 0 ? { ...size, except } : size;
}

function withoutEmptyProperties(node: JSONSchema): JSONSchema {
  return omit(node, Object.keys(node.properties ?? {}).length > 0 ? [] : ['properties']);
}

function isExact({ purpose, typeMode }: ValibotKit): boolean {
  return purpose === 'validate' && typeMode === 'input';
}
