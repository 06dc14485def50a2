import { constrain, demandsNothing, type JSONSchema } from '@samewise/schema';
import { isClass } from '../dto.js';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { wantsDate } from './dates.js';
import { all, when } from './keywords.js';
import { instanceSchema, nestedSchema } from './nested.js';
import { passesRule } from './passes.js';
import { rowOf } from './rules/table.js';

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
/** The rules that a `Date` can pass, with those of a list of dates. */
const OF_DATES =
  /^(?:isDefined|isNotEmpty|isDate|minDate|maxDate|isInstance|isArray|array(?!Contains|NotContains).+)$/;
/** The rules that treat a `Map` or a `Set` as they would what was sent. */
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
export function convertRules(field: Field, context: Context): FieldRules {
  const rules = [...field.rules, ...field.presence].sort(
    (a, b) => LAST.indexOf(a.name) - LAST.indexOf(b.name),
  );
  const own: JSONSchema = {};
  const each: JSONSchema = {};
  const hasEach = field.isEachNested || rules.some((rule) => rule.each);
  const isDeclared = [Array, Set].includes(field.typing?.container as never);
  const isList = (): boolean => (own.type ? own.type === 'array' : hasEach || isDeclared);
  for (const rule of rules) {
    // A document adds the type of a class or a list later, which refuses what these would.
    const getsType = field.nested !== undefined || (!rule.each && isList());
    if (context.purpose === 'document' && LAST.includes(rule.name) && getsType) continue;
    // The user's code runs even when the key is missing, so its loss is not the items'.
    const loss = userCodeLoss(rule);
    if (loss) constrain(own, context.lostCheck(rule.name, loss).schema);
    else addRule(rule.each ? each : own, rule, field, context);
  }
  return { own, each, isList: isList() };
}

/** Joins the rules as the library does: it takes one item for a list, and a list for one object. */
export function exactSchema({ own, each }: FieldRules, field: Field, context: Context): JSONSchema {
  const { typing, nested } = field;
  const hasEach = !demandsNothing(each);
  if (!hasEach && !nested) return all(own, each);

  const inside = (depth: number): JSONSchema =>
    nested ? nestedSchema(typing, depth, context) : {};
  const item = (): JSONSchema =>
    all(each, nested && each.type === 'object' ? instanceSchema(typing, context) : inside(1));
  const oneOrEach = hasEach ? when({ type: 'array' }, { items: each }, each) : {};
  if (typing?.container === Map) {
    const others = all(oneOrEach, inside(0));
    return all(own, when({ type: 'object' }, { additionalProperties: item() }, others));
  }
  // One date alone is not revived where a list is expected.
  const needsList = each['x-native'] === 'date' && typing?.type !== Date && !own.type;
  if (own.type === 'array' || needsList) return all(own, { type: 'array', items: item() });
  if (own.type === 'object' && nested) return all(own, each, instanceSchema(typing, context));
  return all(own, oneOrEach, inside(0));
}

function addRule(node: JSONSchema, rule: Rule, field: Field, context: Context): void {
  const { name, constraints } = rule;
  const loss = nativeValueLoss(rule, field);
  if (loss) {
    constrain(node, context.lostCheck(name, loss).schema);
    return;
  }
  const type = field.typing?.type;
  const schema = rowOf(rule)?.({
    kit: context,
    name,
    args: (constraints ?? []) as never,
    knownType: node.type,
    plan: isClass(type) ? context.planOf(type) : undefined,
    isUnion: field.typing?.discriminator !== undefined,
    hasDates: type === Date || field.rules.some(wantsDate),
    accepts: (value) => passesRule({ ...rule, each: false }, value),
  });
  const hadPattern = 'pattern' in node;
  constrain(node, schema ?? {});
  if (!hadPattern && node.pattern && NOUNS[name]) node['x-format'] = NOUNS[name];
}

function userCodeLoss(rule: Rule): string | undefined {
  if (!rowOf(rule)) return 'A constraint of your own runs only on the server.';
  return rule.validateIf ? 'A function decides whether this rule applies.' : undefined;
}

/** Why a rule says nothing of what is sent, if it meets a value that JSON lacks. */
function nativeValueLoss({ name, each }: Rule, { typing }: Field): string | undefined {
  const isCollection = typing?.container === Map || typing?.container === Set;
  if (isCollection && !each && !OF_COLLECTIONS.test(name))
    return 'It is checked on a Map or a Set.';
  return typing?.type === Date && !OF_DATES.test(name) ? 'It is checked on a Date.' : undefined;
}
