import type { Fragment, JSONSchema, Kind } from '@samewise/schema';
import { addLoss, both, rulesOf, someNode, withLosses } from '@samewise/schema';
import { normalize, vendors } from '@samewise/schema/internal';
import { inContext } from './context.js';
import type { Node } from './internals.js';
import { carriesMessages, hasMessages, messageOf, word } from './messages.js';
import type { ValibotKit } from './options.js';

/** Beside a type and a literal, the keywords whose failure leaves a value untyped. */
const UNTYPED = ['additionalProperties', 'x-positions', 'x-after'];

/** The keywords that only a schema makes, and no action. */
const STRUCTURAL = `type const enum anyOf properties patternProperties required additionalProperties
  items prefixItems x-blame x-messages x-native x-positions`.split(/\s+/);

const NATIVES = ['date', 'bigint'] as const;

export function convertUnion(kit: ValibotKit, schema: Node): Fragment {
  const blame = { typed: [...UNTYPED] };
  // The issues of an only option are its own.
  if (schema.options.length === 1) return kit.union(schema.options.map(kit.convert), blame);

  const plain = schema.options.map(kit.convert);
  const isWorded =
    messageOf(kit, schema) !== undefined || plain.some((each) => hasMessages(each.schema));
  const hasAmbiguousErrors = plain.some((option) => option.hasAmbiguousErrors);
  const keepsType = kit.context?.keepsType ?? true;
  const inner = isWorded && hasAmbiguousErrors ? inContext(kit, { keepsType }) : kit;
  const options = schema.options.map(inner.convert);
  // Where each rule says whether it keeps the type, the client is sure.
  const isMarked = inner.context?.keepsType !== undefined;
  const sure = isMarked ? options.map((each) => ({ ...each, hasAmbiguousErrors: false })) : options;
  if (mayReviveItems(plain)) Object.assign(blame, { unsure: 'lists' });
  const fragment = {
    ...kit.union(isWorded ? unlessRevived(kit, sure) : sure, blame),
    hasAmbiguousErrors,
  };
  return word(kit, fragment, schema, { keywords: ['anyOf', 'not'] });
}

/**
 * Text that a string option refuses is revived for a date or a bigint option, and then has the wrong
 * type for the string. The client is told so, which changes no verdict but the option that it blames.
 */
function unlessRevived(kit: ValibotKit, options: Fragment[]): Fragment[] {
  if (!carriesMessages(kit)) return options;
  const taken = options.flatMap(({ schema }) => kindsOf(schema));
  const natives = NATIVES.filter((kind) => taken.includes(kind));
  if (natives.length === 0) return options;
  const anyOf = natives.map((kind) => kit.scalar(kind).schema);
  function guard(schema: JSONSchema): JSONSchema {
    if (schema.anyOf && !schema.type) {
      return { ...schema, anyOf: (schema.anyOf as JSONSchema[]).map(guard) };
    }
    const kinds = kindsOf(schema);
    if (kinds.length === 0 || kinds.some((kind) => kind !== 'string')) return schema;
    return both(schema, { not: { anyOf, not: withLosses(schema, []) } });
  }
  return options.map((option) => ({ ...option, schema: guard(option.schema) }));
}

function kindsOf(schema: JSONSchema): (Kind | undefined)[] {
  return normalize(schema).alternatives.map(({ kind }) => kind);
}

/** Whether an item that is revived for one list may have the wrong type for another, unseen by a client. */
function mayReviveItems(options: Fragment[]): boolean {
  const lists = options
    .flatMap(({ schema }) => leavesOf(schema))
    .filter(({ type }) => type === 'array');
  const isNative = (node: JSONSchema): boolean => node.type === 'string' && 'x-native' in node;
  const isText = (node: JSONSchema): boolean => node.type === 'string' && !isNative(node);
  const longest = Math.max(0, ...lists.map(({ prefixItems = [] }) => prefixItems.length));
  return Array.from({ length: longest + 1 }).some((_, index) => {
    const items = lists.map(
      (list) => (list.prefixItems?.[index] ?? list.items ?? {}) as JSONSchema,
    );
    const hidesText = (item: JSONSchema): boolean =>
      someNode(item, isNative) && items.some((other) => other !== item && someNode(other, isText));
    return items.some(hidesText);
  });
}

/** The options of a schema, through the unions inside it. */
function leavesOf(schema: JSONSchema): JSONSchema[] {
  return schema.anyOf && !schema.type ? (schema.anyOf as JSONSchema[]).flatMap(leavesOf) : [schema];
}

/** A variant words a wrong type or tag itself, also for an only option and for a nested variant. */
export function convertVariant(kit: ValibotKit, schema: Node): Fragment {
  const { key, message } = schema;
  const mayHide = kit.typeMode === 'input' && vendors.valibot.hasOverlap(schema);
  const options = schema.options.map((option, index) => {
    const isNested = option.type === 'variant' && carriesMessages(kit);
    const fragment = kit.convert(
      isNested && option.message !== message ? { ...option, message } : option,
    );
    const isLast = index === schema.options.length - 1;
    return mayHide && !isLast ? withHiding(kit, option, fragment) : fragment;
  });

  const [only] = options.length === 1 ? options : [];
  // A second option that nothing passes keeps it a union, which can have a message.
  if (only && (messageOf(kit, schema) !== undefined || hasMessages(only.schema))) {
    options.push({ ...only, schema: { not: {} } });
  }
  const union = kit.union(options, { key: String(key) });
  return word(kit, union, schema, { keywords: [union.schema.anyOf ? 'anyOf' : 'not'] });
}

/** Valibot keeps the first option whose types a value has, even if a later one would take it. */
function withHiding(kit: ValibotKit, option: Node, fragment: Fragment): Fragment {
  if (!hasRules(fragment)) return fragment;
  const lose = (): JSONSchema =>
    addLoss({}, 'variant', 'An option that fails a rule hides a later one with its tag.');
  const ruled = Object.entries(option.entries ?? {}).filter(([, entry]) =>
    hasRules(kit.convert(entry)),
  );
  const atMembers = { properties: Object.fromEntries(ruled.map(([key]) => [key, lose()])) };
  const lost = option.pipe || ruled.length === 0 ? lose() : atMembers;
  return { ...fragment, schema: both(fragment.schema, lost) };
}

function hasRules({ schema, hasAmbiguousErrors }: Fragment): boolean {
  const isRule = (keyword: string): boolean => !STRUCTURAL.includes(keyword);
  return hasAmbiguousErrors || someNode(schema, (node) => Object.keys(rulesOf(node)).some(isRule));
}
