import type { JSONSchema } from '@samewise/schema';
import { addLoss } from '@samewise/schema/internal';
import { isClass } from '../dto.js';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { nestedSchema, subtypesSchema } from './nested.js';
import { rowOf } from './rules.js';
import { isOpen, narrow, when } from './statement.js';
import { passesRule } from './verdict.js';

/** The rules of a field, apart. */
export interface Parts {
  /** Those of the value itself. */
  own: JSONSchema;
  /** Those with `each`: of the items of a list, or of a value that is no list. */
  each: JSONSchema;
  nested: boolean;
  /** Whether the field is meant to hold a list. */
  isList: boolean;
}

/** These say less where the type is known, so they come last. */
const LAST = ['isDefined', 'isNotEmpty'];
/** The rules that a `Date` can pass, with those of a list of dates. */
const OF_DATES =
  /^(?:isDefined|isNotEmpty|isDate|minDate|maxDate|isInstance|isArray|array(?!Contains|NotContains).+)$/;
/** The rules whose verdict on a `Map` or a `Set` is that on what was sent. */
const OF_COLLECTIONS = /^(?:isDefined|isNotEmpty)$/;

/** What a failed pattern is called in a form. */
const NOUNS: Record<string, string> = {
  isEmail: 'email',
  isUrl: 'url',
  isUuid: 'uuid',
  isFqdn: 'domain name',
  isIp: 'IP address',
  isDate: 'date',
  minDate: 'date',
  maxDate: 'date',
  isDateString: 'date',
  isIso8601: 'date',
  isRFC3339: 'date-time',
  isMilitaryTime: 'time',
  isMobilePhone: 'phone number',
  isPostalCode: 'postal code',
  isCreditCard: 'card number',
};

/** Converts the rules of a field. */
export function partsOf(field: Field, context: Context): Parts {
  const rules = [...field.rules, ...field.presence].sort(
    (a, b) => LAST.indexOf(a.name) - LAST.indexOf(b.name),
  );
  const own: JSONSchema = {};
  const each: JSONSchema = {};
  const hasEach = field.isEachNested || rules.some((rule) => rule.each);
  const isDeclared = [Array, Set].includes(field.typing?.container as never);
  const isList = (): boolean => (own.type ? own.type === 'array' : hasEach || isDeclared);
  for (const rule of rules) {
    // In a document, a type that is yet to be added may refuse what these would.
    const isImplied =
      context.purpose === 'document' &&
      LAST.includes(rule.name) &&
      (field.nested || (!rule.each && isList()));
    if (!isImplied) state(rule, rule.each ? each : own, own, field, context);
  }
  return { own, each, nested: field.nested !== undefined, isList: isList() };
}

/** Joins the parts as the library does: it takes one item for a list, and a list for one object. */
export function exactSchema(
  { own, each, nested }: Parts,
  field: Field,
  context: Context,
): JSONSchema {
  const node = { ...own };
  const isMap = field.typing?.container === Map;
  const inner = (depth: number): JSONSchema => (nested ? nestedSchema(field, depth, context) : {});
  const item = (): JSONSchema =>
    each.type === 'object' && nested
      ? narrow({ ...each }, subtypesSchema(field, context))
      : narrow({ ...each }, inner(1));
  if (isOpen(each) && !nested) return narrow(node, each);

  if (isMap) {
    const others = narrow(
      isOpen(each) ? {} : when({ type: 'array' }, { items: each }, each),
      inner(0),
    );
    return narrow(node, when({ type: 'object' }, { additionalProperties: item() }, others));
  }
  // One date alone is not revived where a list is expected.
  const needsList = each['x-native'] === 'date' && field.typing?.type !== Date && !node.type;
  if (node.type === 'array' || needsList) return narrow(node, { type: 'array', items: item() });
  if (node.type === 'object' && nested)
    return narrow(narrow(node, each), subtypesSchema(field, context));
  if (!isOpen(each)) narrow(node, when({ type: 'array' }, { items: each }, each));
  return narrow(node, inner(0));
}

function state(
  rule: Rule,
  node: JSONSchema,
  own: JSONSchema,
  field: Field,
  context: Context,
): void {
  const { name, constraints } = rule;
  const { type, container } = field.typing ?? {};
  const row = rowOf(rule);
  const isOfCollection = !rule.each && (container === Map || container === Set);
  // These run even when the key is missing, so their loss is the field's and not its items'.
  if (!row) addLoss(own, name, 'A constraint of your own runs only on the server.');
  else if (rule.validateIf) addLoss(own, name, 'A function decides whether this rule applies.');
  else if (isOfCollection && !OF_COLLECTIONS.test(name)) {
    addLoss(node, name, 'It is checked on a Map or a Set.');
  } else if (type === Date && !OF_DATES.test(name)) addLoss(node, name, 'It is checked on a Date.');
  else {
    const hadPattern = 'pattern' in node;
    row(node, {
      name,
      args: (constraints ?? []) as never,
      purpose: context.purpose,
      typeMode: context.typeMode,
      utf16Length: context.utf16Length,
      plan: isClass(type) ? context.planOf(type) : undefined,
      isUnion: field.typing?.discriminator !== undefined,
      hasDates: type === Date || field.rules.some(wantsDate),
      accepts: (value) => passesRule({ ...rule, each: false }, value),
    });
    if (!hadPattern && node.pattern && NOUNS[name]) node['x-format'] = NOUNS[name];
  }
}

/** Whether a class, or one inside it, has a date that only the server's revival makes. */
export function needsRevival({ typing }: Pick<Field, 'typing'>, { planOf }: Context): boolean {
  // A set's iterator also meets what is added on the way.
  const typings = new Set([typing]);
  for (const each of typings) {
    const subtypes = each?.discriminator?.subTypes.map(({ value }) => value) ?? [];
    for (const field of [each?.type, ...subtypes]
      .filter(isClass)
      .flatMap((type) => planOf(type).fields)) {
      if (field.typing?.type !== Date && field.rules.some(wantsDate)) return true;
      typings.add(field.typing);
    }
  }
  return false;
}

function wantsDate({ name, constraints }: Rule): boolean {
  return /^(?:is|min|max)Date$/.test(name) || (name === 'isInstance' && constraints[0] === Date);
}
