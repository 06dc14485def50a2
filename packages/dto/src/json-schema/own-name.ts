// A property that `@Expose({ name })` renames is also read under its own name. As a rule, a missing
// wire name then wipes that value. Under some options it does not.
import { type JSONSchema, someNode } from '@samewise/schema';
import type { Rule } from '../metadata/class-validator.js';
import type { Field, Plan } from '../plan.js';
import type { Context } from './context.js';
import { fieldSchema } from './field.js';
import { all, when } from './keywords.js';
import { messageOf, withMessage } from './messages.js';

/** Whether a renamed property keeps a value that is sent under its own name. */
export function isReadByOwnName(field: Field, plan: Plan, context: Context): boolean {
  const { name, property, isRead } = field;
  if (context.typeMode === 'output' || name === property || !isRead || !plan.takesAll) return false;
  const member = plan.memberOf(property);
  if (member.isIgnored || member.property !== property) return false;
  return keepsUnsetValues(context) || plan.omitted.has(property);
}

/** The loss of such a field in a document, which has the wire name alone. */
export function ownNameLoss({ property }: Field, context: Context): JSONSchema {
  if (context.purpose === 'validate' || !keepsUnsetValues(context)) return {};
  return context.lostCheck('Expose', `The value may also be sent as "${property}".`).schema;
}

/**
 * What an object must pass for such a field, beside the schema of its wire name. That name wins if
 * both are sent, and the server reports at it. So a bad value under the other is the lack of it.
 */
export function ownNameSchema(field: Field, { target }: Plan, context: Context): JSONSchema {
  const { name, property } = field;
  const orWireName = (part: Field, rule?: Rule): JSONSchema => ({
    if: { properties: { [property]: fieldSchema(part, target, false, context) } },
    else: withMessage({ required: [name] }, messageOf(rule, field, context), context, {
      keywords: ['required'],
      key: name,
    }),
  });
  const reading = revivalOf(field, fieldSchema(field, target, false, context));
  if (!field.sequence.some((rule) => messageOf(rule, field, context)))
    return all(orWireName(field), reading);

  const parts = field.sequence.map((rule) => orWireName(withRules(field, [rule]), rule));
  if (field.nested) parts.push(orWireName({ ...withRules(field, []), nested: field.nested }));
  if (!context.options.validatorOptions?.stopAtFirstError) return { allOf: parts, ...reading };
  return all(
    parts.reduceRight((rest, part) => when(part.if as JSONSchema, rest, part.else as JSONSchema)),
    reading,
  );
}

function keepsUnsetValues({ options }: Context): boolean {
  const { exposeDefaultValues, exposeUnsetFields = true } = options.transformOptions ?? {};
  return Boolean(exposeDefaultValues) || !exposeUnsetFields;
}

/** Has a date or a bigint revived under the own name too. */
function revivalOf({ property }: Field, schema: JSONSchema): JSONSchema {
  const mayRevive = someNode(schema, (node) => 'x-native' in node || '$ref' in node);
  return mayRevive ? { properties: { [property]: { 'x-reads': schema } } } : {};
}

function withRules(field: Field, sequence: Rule[]): Field {
  const isKept = (rule: Rule): boolean => sequence.includes(rule);
  const presence = field.presence.filter(isKept);
  const rules = field.rules.filter(isKept);
  return { ...field, sequence, presence, rules, nested: undefined, isEachNested: false };
}
