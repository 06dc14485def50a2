import { type JSONSchema, someNode } from '@samewise/schema';
import { isClass } from '../dto.js';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { wantsDate } from './dates.js';
import { all } from './keywords.js';
import { runRule } from './passes.js';
import { unknownArgument } from './rules/arguments.js';
import { lost, type RuleUse } from './rules/row.js';
import { rowOf } from './rules/table.js';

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

/** The rules that a `Date` can pass, with those of a list of dates. */
const OF_DATES =
  /^(?:isDefined|isNotEmpty|isDate|minDate|maxDate|isInstance|isArray|array(?!Contains|NotContains).+)$/;
/** The rules that treat a `Map` or a `Set` as they would what was sent. */
const OF_COLLECTIONS = /^(?:isDefined|isNotEmpty)$/;

/** Converts one rule. `knownType` is what the field's earlier rules demand. */
export function ruleSchema(
  rule: Rule,
  field: Field,
  knownType: JSONSchema['type'],
  context: Context,
): JSONSchema {
  const loss = userCodeLoss(rule) ?? nativeValueLoss(rule, field);
  if (loss) return context.lostCheck(rule.name, loss).schema;
  const use = useOf(rule, field, knownType, context);
  const schema = applyRow(rule, use);
  const unknown = unknownArgument(rule);
  // An option may loosen a rule as well as tighten it, so only the type is kept.
  if (unknown) return all({ type: schema.type }, lost(use, `${unknown} is not known.`));
  if (context.purpose === 'document' && isOnlyNamed(schema, rule))
    return all(schema, lost(use, 'A format only names it.'));
  const noun = NOUNS[rule.name];
  return schema.pattern && noun ? { ...schema, 'x-format': noun } : schema;
}

/** Why a rule cannot be converted, if a function of the user's is the reason. */
export function userCodeLoss(rule: Rule): string | undefined {
  if (!rowOf(rule))
    return 'A constraint of your own, or one that is not known, runs only on the server.';
  return rule.validateIf ? 'A function decides whether this rule applies.' : undefined;
}

/** Why a rule says nothing of what is sent, if it meets a value that JSON lacks. */
function nativeValueLoss({ name, each }: Rule, { typing }: Field): string | undefined {
  const isCollection = typing?.container === Map || typing?.container === Set;
  if (isCollection && !each && !OF_COLLECTIONS.test(name))
    return 'It is checked on a Map or a Set.';
  return typing?.type === Date && !OF_DATES.test(name) ? 'It is checked on a Date.' : undefined;
}

/**
 * Whether a document gives a rule as a format and no more. A validator need not check one, and
 * none reads it as validator.js does. That of a date or a file is how the value travels.
 */
function isOnlyNamed(schema: JSONSchema, rule: Rule): boolean {
  if (schema.pattern || wantsDate(rule) || rule.name === 'isInstance') return false;
  return someNode(schema, (node) => 'format' in node || 'contentMediaType' in node);
}

function applyRow(rule: Rule, use: RuleUse<never>): JSONSchema {
  try {
    return rowOf(rule)?.(use) ?? {};
  } catch {
    return lost(use, 'Its arguments are not of the kind that it is known to take.');
  }
}

function useOf(
  rule: Rule,
  field: Field,
  knownType: JSONSchema['type'],
  context: Context,
): RuleUse<never> {
  const type = field.typing?.type;
  /** Nothing, where the rule throws. */
  function verdictOn(value: unknown, args?: unknown[]): boolean | undefined {
    try {
      return Boolean(runRule(rule, value, args));
    } catch {
      return undefined;
    }
  }
  return {
    kit: context,
    name: rule.name,
    args: (rule.constraints ?? []) as never,
    copy: rule.copy,
    knownType,
    plan: isClass(type) ? context.planOf(type) : undefined,
    isUnion: field.typing?.discriminator !== undefined,
    hasDates: type === Date || field.rules.some(wantsDate),
    accepts: (value, args) => verdictOn(value, args) === true,
    throwsOn: (value, args) => verdictOn(value, args) === undefined,
  };
}
