import { type Class, hasMembers } from '../instance.js';
import type { Checks, Rule } from '../metadata/class-validator.js';
import { exemptionsOf } from '../metadata/conditions.js';
import { type DtoOptions, isSkipped } from '../options.js';
import type { Field } from '../plan.js';
import { isCollection } from '../run/apply.js';
import type { Context } from './context.js';
import { rowOf } from './rules/table.js';

/** Whether a value passes a field, as far as that can be told without running the user's code. */
export function passes(field: Field, value: unknown, context: Context): boolean {
  if (isExempt(field, value)) return true;
  if (context.purpose === 'validate' && isConditional(field)) return true;
  if (failedRules(field, value, context).length > 0) return false;
  return !field.nested || passesNested(value, context);
}

/** The built-in rules that a value fails, in the order in which they run. */
export function failedRules(field: Field, value: unknown, { options }: Context): Rule[] {
  const run = isSkipped(value, options.validatorOptions) ? field.presence : field.sequence;
  return run.filter((rule) => isBuiltIn(rule) && !passesRule(rule, value));
}

/** Whether `@IsOptional` or a `skip` option lets `null` pass as if nothing were sent. */
export function takesNullAsAbsent(field: Field, { options }: Context): boolean {
  if (field.conditions.some(({ isOptional }) => isOptional)) return true;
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

/** Whether a value, or with `each` every item of it, passes a built-in rule. */
export function passesRule(rule: Rule, value: unknown): boolean {
  const items = rule.each && isCollection(value) ? [...value.values()] : [value];
  try {
    return items.every((item) => runRule(rule, item));
  } catch {
    return false;
  }
}

/** Runs a built-in rule on one value, perhaps with other arguments than its own. It may throw. */
export function runRule(
  rule: Rule,
  value: unknown,
  constraints: unknown[] = rule.constraints,
): unknown {
  return rule.test(value, { value, constraints, targetName: '', object: {}, property: '' });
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
