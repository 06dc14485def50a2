import { constrain, demandsNothing, type JSONSchema } from '@samewise/schema';
import type { Rule } from '../metadata/class-validator.js';
import { isSkipped } from '../options.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { wantsRevival } from './dates.js';
import { all, when } from './keywords.js';
import { messageOf, withMessage } from './messages.js';
import { nestedObjectSchema, nestedSchema } from './nested.js';
import { ruleSchema, userCodeLoss } from './rule.js';

/** The rules of a field, converted. */
export interface FieldRules {
  /** Those of the value itself. */
  own: JSONSchema;
  /** Those with `each`: of the items of a list, or of a value that is no list. */
  each: JSONSchema;
  /** Whether the field is meant to hold a list. */
  isList: boolean;
}

/** These say less where the type is known, so they come last. */
const LAST = ['isDefined', 'isNotEmpty'];

/** Converts the rules of a field, without their messages. */
export function convertRules(field: Field, context: Context): FieldRules {
  const own: JSONSchema = {};
  const each: JSONSchema = {};
  const hasEach = field.isEachNested || field.sequence.some((rule) => rule.each);
  const isDeclared = [Array, Set].includes(field.typing?.container as never);
  const isList = (): boolean => (own.type ? own.type === 'array' : hasEach || isDeclared);
  for (const rule of inConversionOrder(field)) {
    // A document adds the type of a class or a list later, which refuses what these would.
    const getsType = field.nested !== undefined || (!rule.each && isList());
    if (context.purpose === 'document' && LAST.includes(rule.name) && getsType) continue;
    const node = isOfItems(rule) ? each : own;
    constrain(node, ruleSchema(rule, field, node.type, context));
  }
  return { own, each, isList: isList() };
}

/** The same rules with their constant messages, if any has one. */
export function wordRules(
  plain: FieldRules,
  field: Field,
  context: Context,
): FieldRules | undefined {
  if (![...field.sequence, field.nested].some((source) => messageOf(source, field, context)))
    return undefined;
  const own: JSONSchema = {};
  const each: JSONSchema = {};
  for (const rule of inConversionOrder(field)) {
    const node = isOfItems(rule) ? each : own;
    const message = messageOf(rule, field, context);
    // A rule with a message must fail by itself, so it relies on no type of another's.
    const schema = ruleSchema(rule, field, message ? undefined : node.type, context);
    const worded = withMessage(schema, message, context);
    const condition = message && conditionOf(rule, field, context);
    const addIfRun = (demand: JSONSchema): JSONSchema =>
      constrain(own, { allOf: [condition ? when(condition, demand) : demand] });
    if (condition) addIfRun(ofField(worded, rule, field));
    else constrain(node, worded);
    if (!message || !isOfItems(rule) || !demandsList(plain, field)) continue;
    // What is no list is refused anyway, but still meets the rule. It is then no date.
    const alone = wantsRevival(rule, field) ? { not: {} } : withoutLosses(rule, field, context);
    addIfRun({ if: { type: 'array' }, else: withMessage(alone, message, context) });
  }
  return { own, each, isList: plain.isList };
}

/**
 * Joins the rules as the library does: it takes one item for a list, and a list for one object.
 * `plain` decides the form, and `worded` fills it if there is one.
 */
export function exactSchema(
  plain: FieldRules,
  field: Field,
  context: Context,
  worded?: FieldRules,
): JSONSchema {
  const { own, each } = worded ?? plain;
  const { typing, nested } = field;
  const hasEach = !demandsNothing(plain.each);
  if (!hasEach && !nested) return all(own, each);

  const message = worded && messageOf(nested, field, context);
  const inside = (depth: number): JSONSchema =>
    nested ? nestedSchema(typing, depth, context, message) : {};
  const object = (): JSONSchema => nestedObjectSchema(typing, context, message);
  const item = (): JSONSchema =>
    all(each, nested && plain.each.type === 'object' ? object() : inside(1));
  const oneOrEach = hasEach ? oneOrList(each) : {};
  if (typing?.container === Map) {
    const others = all(oneOrEach, inside(0));
    return all(own, when({ type: 'object' }, { additionalProperties: item() }, others));
  }
  if (plain.own.type === 'array') return all(own, { items: item() });
  if (demandsList(plain, field))
    return all(own, { type: 'array', items: item() }, loneDateLoss(context));
  if (plain.own.type === 'object' && nested) return all(own, each, object());
  return all(own, oneOrEach, inside(0));
}

function inConversionOrder({ rules, presence }: Field): Rule[] {
  return [...rules, ...presence].sort((a, b) => LAST.indexOf(a.name) - LAST.indexOf(b.name));
}

/** The user's code runs even when the key is missing, so its loss is not the items'. */
function isOfItems(rule: Rule): boolean {
  return Boolean(rule.each) && !userCodeLoss(rule);
}

/** A list of dates does so with no rule of its own, since one date alone is not revived. */
function demandsList({ own, each }: FieldRules, { typing }: Field): boolean {
  if (typing?.container === Map) return false;
  if (own.type) return own.type === 'array';
  return each['x-native'] === 'date' && typing?.type !== Date;
}

function loneDateLoss(context: Context): JSONSchema {
  if (context.typeMode === 'output') return {};
  return context.lostCheck('each', 'One date alone is not revived where a list is meant.').schema;
}

function oneOrList(item: JSONSchema): JSONSchema {
  return when({ type: 'array' }, { items: item }, item);
}

/** A rule's schema as a demand on the whole value of its field. */
function ofField(schema: JSONSchema, rule: Rule, { typing }: Field): JSONSchema {
  if (!isOfItems(rule)) return schema;
  if (typing?.container !== Map) return oneOrList(schema);
  return when({ type: 'object' }, { additionalProperties: schema }, oneOrList(schema));
}

/**
 * What a value must pass for a rule to run at all, where an option skips some. The field demands
 * that too, so the condition changes no verdict, even where a validator ignores some of its keywords.
 */
function conditionOf(rule: Rule, field: Field, context: Context): JSONSchema | undefined {
  const { validatorOptions } = context.options;
  const { sequence, presence } = field;
  const earlier = sequence.slice(0, sequence.indexOf(rule));
  if (validatorOptions?.stopAtFirstError && earlier.length > 0)
    return all(...earlier.map((each) => ofField(withoutLosses(each, field, context), each, field)));
  const isAfterPresence = presence.length > 0 && !presence.includes(rule);
  const skipsNull = isAfterPresence && isSkipped(null, validatorOptions);
  return skipsNull ? { not: { type: 'null' } } : undefined;
}

/** A second copy of a rule's schema, whose losses the first has listed. */
function withoutLosses(rule: Rule, field: Field, context: Context): JSONSchema {
  return ruleSchema(rule, field, undefined, { ...context, lostCheck: () => context.check({}) });
}
