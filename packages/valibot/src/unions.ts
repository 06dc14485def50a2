import type { Fragment, JSONSchema } from '@samewise/schema';
import { addLoss, both, rulesOf, someNode } from '@samewise/schema';
import { vendors } from '@samewise/schema/internal';
import { inContext } from './context.js';
import type { Node } from './internals.js';
import { carriesMessages, hasMessages, messageOf, word } from './messages.js';
import type { ValibotKit } from './options.js';

/** Beside a type and a literal, the keywords whose failure leaves a value untyped. */
const UNTYPED = ['additionalProperties', 'x-positions', 'x-after'];

/** The keywords that only a schema makes, and no action. */
const STRUCTURAL = `type const enum anyOf properties patternProperties required additionalProperties
  items prefixItems x-blame x-messages x-native x-positions`.split(/\s+/);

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
  const dates = takesDateAsObject(kit, plain) ? [kit.scalar('date')] : [];
  const fragment = { ...kit.union([...sure, ...dates], blame), hasAmbiguousErrors };
  return word(kit, fragment, schema, { keywords: ['anyOf', 'not'] });
}

/** Whether a date that its own option refuses passes another, as an object with no keys. */
function takesDateAsObject(kit: ValibotKit, options: Fragment[]): boolean {
  if (kit.typeMode === 'output' || kit.purpose === 'document') return false;
  const isBoundedDate = ({ schema }: Fragment): boolean =>
    schema['x-native'] === 'date' && ('x-checks' in schema || 'anyOf' in schema);
  const mayBeEmpty = ({ schema }: Fragment): boolean =>
    schema.type === 'object' && !schema.required && !schema.minProperties;
  return options.some(isBoundedDate) && options.some(mayBeEmpty);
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
