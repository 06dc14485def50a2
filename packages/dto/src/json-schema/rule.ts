import { type JSONSchema, someNode } from '@samewise/schema';
import { isClass } from '../dto.js';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { wantsDate } from './dates.js';
import { all } from './keywords.js';
import { followsMaking, onMadeValues } from './made-values.js';
import { passesRule, runRule } from './passes.js';
import { unknownArgument } from './rules/arguments.js';
import { lost, type RuleUse, roughly, type Subtypes } from './rules/row.js';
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

/** The `NaN` that a cast gives. A list of one `NaN` has the same text. */
const NOT_A_NUMBER: JSONSchema = {
  not: { type: ['array', 'null'] },
  'x-after': { steps: [{ name: 'toText' }], schema: { const: 'NaN' } },
};

/** Converts one rule. `knownType` is what the field's earlier rules demand. */
export function ruleSchema(
  rule: Rule,
  field: Field,
  knownType: JSONSchema['type'],
  context: Context,
): JSONSchema {
  const loss = userCodeLoss(rule) ?? nativeValueLoss(rule, field, context);
  if (loss) return context.lostCheck(rule.name, loss).schema;
  const use = useOf(rule, field, knownType, context);
  const schema = applyRow(rule, use);
  const unknown = unknownArgument(rule);
  // An option may loosen a rule as well as tighten it, so only the type is kept.
  if (unknown) return all({ type: schema.type }, lost(use, `${unknown} is not known.`));
  if (context.purpose === 'document' && isOnlyNamed(schema, rule))
    return roughly(use, schema, 'A format only names it.');
  if (takesCastNaN(rule, field, context)) return { if: NOT_A_NUMBER, else: schema };
  const noun = NOUNS[rule.name];
  const named = schema.pattern && noun ? { ...schema, 'x-format': noun } : schema;
  return use.isMade ? onMadeValues(named, rule, field, use) : named;
}

/** Why a rule cannot be converted, if a function of the user's is the reason. */
export function userCodeLoss(rule: Rule): string | undefined {
  if (!rowOf(rule))
    return 'A constraint of your own, or one that is not known, runs only on the server.';
  return rule.validateIf ? 'A function decides whether this rule applies.' : undefined;
}

/** Why a rule says nothing of what is sent, if it meets a value that JSON lacks. */
function nativeValueLoss({ name, each }: Rule, field: Field, context: Context): string | undefined {
  const { typing } = field;
  const isCollection = typing?.container === Map || typing?.container === Set;
  if (isCollection && !each && !OF_COLLECTIONS.test(name))
    return 'It is checked on a Map or a Set.';
  if (followsMaking(field, context)) return undefined;
  return typing?.type === Date && !OF_DATES.test(name) ? 'It is checked on a Date.' : undefined;
}

/** Whether `@Type(() => Number)` makes `NaN` of what is no number, and `allowNaN` lets that pass. */
function takesCastNaN(rule: Rule, { typing }: Field, { typeMode, purpose }: Context): boolean {
  const isCast = typing?.type === Number && typeMode === 'input' && purpose === 'validate';
  return isCast && rule.name === 'isNumber' && passesRule(rule, Number.NaN);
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
    union: subtypesOf(field, context),
    isMade: followsMaking(field, context),
    takesNullItems: !field.sequence.some((each) => each.each && refusesNull(each)),
    hasDates: type === Date || field.rules.some(wantsDate),
    accepts: (value, args) => verdictOn(value, args) === true,
    throwsOn: (value, args) => verdictOn(value, args) === undefined,
  };
}

function refusesNull(rule: Rule): boolean {
  return !userCodeLoss(rule) && !passesRule(rule, null);
}

/** Of two subtypes with one name, the library takes the first. In a `Map`, it takes none. */
function subtypesOf({ typing }: Field, { planOf }: Context): Subtypes | undefined {
  if (!typing?.discriminator || typing.container === Map) return undefined;
  const { property, subTypes } = typing.discriminator;
  const plans: Subtypes['plans'] = new Map();
  for (const { name, value } of subTypes) if (!plans.has(name)) plans.set(name, planOf(value));
  return { property, isKept: typing.keepDiscriminatorProperty ?? false, plans };
}
