import { IS_OPTIONAL } from 'class-validator';
import { type Class, hasMembers } from '../instance.js';
import type { Checks, Rule } from '../metadata/class-validator.js';
import { type DtoOptions, isSkipped } from '../options.js';
import type { Field } from '../plan.js';
import { isCollection } from '../run/apply.js';
import type { Context } from './context.js';
import { rowOf } from './rules/table.js';

/** `(_, value) => value !== null` or `(o) => o.name !== undefined`, also minified. */
const COMPARISON =
  /^\(?([\w$]+)(?:, ?([\w$]+))?\)? ?=> ?([\w$.]+) ?(!==?) ?(null|undefined|void 0)$/;

/** Whether a value passes a field, as far as that can be told without running the user's code. */
export function passes(field: Field, value: unknown, context: Context): boolean {
  if (isExempt(field, value)) return true;
  if (context.purpose === 'validate' && isConditional(field)) return true;
  const holds = (rule: Rule): boolean => !isBuiltIn(rule) || passesRule(rule, value);
  if (!field.presence.every(holds)) return false;
  if (isSkipped(value, context.options.validatorOptions)) return true;
  return field.rules.every(holds) && (!field.nested || passesNested(value, context));
}

/** Whether `@IsOptional` or a `skip` option lets `null` pass as if nothing were sent. */
export function takesNullAsAbsent(field: Field, { options }: Context): boolean {
  if (field.conditions.some(({ name }) => name === IS_OPTIONAL)) return true;
  return (
    field.presence.length === 0 &&
    [null, undefined].every((value) => isSkipped(value, options.validatorOptions))
  );
}

/** Whether a rule of the user's runs on a value. */
export function hasUserCode(field: Field, value: unknown, options: DtoOptions): boolean {
  if (isExempt(field, value) || isSkipped(value, options.validatorOptions)) return false;
  return !isConditional(field) && field.rules.some((rule) => !rowOf(rule));
}

/** Whether a function of the user's, which cannot be read, decides if the field is checked. */
export function isConditional(field: Checks): boolean {
  return field.conditions.some((condition) => !exemptionsOf(condition, field.property));
}

/** Whether a rule is the library's own, and always applies. */
function isBuiltIn(rule: Rule): boolean {
  return !rule.validateIf && rowOf(rule) !== undefined;
}

/** Runs a built-in rule. */
export function passesRule(rule: Rule, value: unknown): boolean {
  const args = { value, constraints: rule.constraints, targetName: '', object: {}, property: '' };
  const items = rule.each && isCollection(value) ? [...value.values()] : [value];
  try {
    return items.every((item) => rule.test(item, args));
  } catch {
    return false;
  }
}

function passesNested(value: unknown, context: Context): boolean {
  if (value === undefined || isSkipped(value, context.options.validatorOptions)) return true;
  if (isCollection(value)) return [...value.values()].every((item) => passesNested(item, context));
  if (!hasMembers(value) || value.constructor === Object) return false;
  const { fields } = context.planOf(value.constructor as Class);
  return fields.every((field) => passes(field, value[field.property], context));
}

function isExempt(field: Checks, value: unknown): boolean {
  if (value !== null && value !== undefined) return false;
  return field.conditions.some((each) => exemptionsOf(each, field.property)?.includes(value));
}

/** The values that a condition lets off, if it does no more than compare with `null` or `undefined`. */
function exemptionsOf(
  { name, holds }: Checks['conditions'][number],
  property: string,
): unknown[] | undefined {
  if (name === IS_OPTIONAL) return [null, undefined];
  const [, object, value, subject, operator, literal] = COMPARISON.exec(String(holds)) ?? [];
  if (!subject || (subject !== value && subject !== `${object}.${property}`)) return undefined;
  if (operator === '!=') return [null, undefined];
  return literal === 'null' ? [null] : [undefined];
}
