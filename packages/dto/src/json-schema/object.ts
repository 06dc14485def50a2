import { constrain, type JSONSchema } from '@samewise/schema';
import { blankOf, type Members } from '../instance.js';
import type { Rule } from '../metadata/class-validator.js';
import { undeclaredPolicy } from '../options.js';
import type { Field, Plan } from '../plan.js';
import { annotate } from './annotate.js';
import { close } from './close.js';
import type { ClassNode, Context, Variant } from './context.js';
import { fieldSchema } from './field.js';
import { all } from './keywords.js';
import { withMessagesOf } from './messages.js';
import { isReadByOwnName, ownNameLoss, ownNameSchema } from './own-name.js';
import { failedRules, hasUserCode, passes, takesNullAsAbsent } from './passes.js';

/** Converts a class, alone or as one branch of a discriminated union. */
export function objectSchema({ target, variant }: ClassNode, context: Context): JSONSchema {
  const { options } = context;
  const isInput = context.typeMode === 'input';
  const plan = context.planOf(target);
  const blank = initialValuesOf(plan);
  const second = initialValuesOf(plan);
  const properties = new Map<string, JSONSchema>();
  const required = new Set<string>();
  /** The rules that fail when nothing is sent for a field. */
  const unmet = new Map<Field, Rule[]>();
  /** What the fields that have two names demand of the object. */
  const demands: JSONSchema[] = [];

  for (const field of plan.fields) {
    const { name, property } = field;
    const isDroppedTag = isInput && variant?.property === name && !variant.isKept;
    const isOmitted = isInput && plan.omitted.has(property);
    const unsent = isOmitted ? blank[property] : unsentValue(field, blank, context);
    const isRequired = needsValue(field, unsent, blank, context);
    const failed = isRequired ? failedRules(field, unsent, context) : [];
    const hasTwoNames = isReadByOwnName(field, plan, context);
    if (hasTwoNames && context.purpose === 'validate') {
      demands.push(ownNameSchema(field, plan, context));
      if (isRequired) demands.push(eitherName(field, failed, context));
    } else if (isRequired) {
      required.add(name);
      unmet.set(field, failed);
    }
    if (!field.isRead || isDroppedTag) {
      if (isRequired)
        properties.set(
          name,
          withMessagesOf({ not: {} }, failed, field, context, { keywords: ['not'] }),
        );
      continue;
    }
    const own = fieldSchema(field, target, isRequired, context);
    const sent = isInput ? asInput(own, field, [unsent, second[property]], context) : own;
    if (hasTwoNames) constrain(sent, ownNameLoss(field, context));
    const schema = annotate(context, sent, target, property);
    // `@JSONSchema` may state the default of the class that a partial one was made from.
    if (plan.omitted.has(property) && unsent === undefined) delete schema.default;
    properties.set(name, schema);
  }
  if (variant) {
    const tag = tagSchema(properties.get(variant.property), plan, variant, context);
    if (tag) properties.set(variant.property, tag);
    if (variant.names) required.add(variant.property);
  }

  let node: JSONSchema = { type: 'object', properties: Object.fromEntries(properties) };
  if (required.size > 0) node.required = [...required];
  for (const [field, rules] of unmet)
    node = withMessagesOf(node, rules, field, context, { keywords: ['required'], key: field.name });
  if (demands.length > 0) node.allOf = demands;
  const undeclared = undeclaredPolicy(options);
  if (!isInput && undeclared !== 'keep') node.additionalProperties = false;
  if (isInput && undeclared === 'refuse') close(node, plan, blank, variant, context);
  if (options.validatorOptions?.forbidUnknownValues && plan.fields.length === 0) node.not = {};
  return annotate(context, node, target);
}

/** Adds what only a caller needs to know. `defaults` are the values of two new instances. */
function asInput(own: JSONSchema, field: Field, defaults: unknown[], context: Context): JSONSchema {
  const node = { ...own };
  if (takesNullAsAbsent(field, context)) node['x-null-is-absent'] = true;
  if (defaults[0] === undefined) return node;
  return context.withDefault(context.leaf(node), () => defaults.shift()).schema;
}

/** The schema of the property that selects a variant, given that of its own rules. */
function tagSchema(
  own: JSONSchema | undefined,
  { target }: Plan,
  { property, names, isKept }: Variant,
  context: Context,
): JSONSchema | undefined {
  const isDocument = context.purpose === 'document';
  if (names) {
    const described = own && !isDocument ? own : annotate(context, {}, target, property);
    const { 'x-reads': _reading, ...keywords } = described;
    return all(keywords, context.literals(names).schema);
  }
  if (isDocument || context.typeMode === 'output') return own;
  if (!own && isKept && undeclaredPolicy(context.options) === 'refuse') return undefined;
  // A tag that fits no literal here keeps a subtype's object from being read as the base class.
  return { ...own, 'x-reads': { const: null } };
}

/** A new instance, on which a getter that needs other values gives nothing. */
function initialValuesOf({ target, fields }: Plan): Members {
  const blank = blankOf(target);
  for (const { property } of fields) {
    try {
      Reflect.get(blank, property);
    } catch {
      Object.defineProperty(blank, property, { value: undefined });
    }
  }
  return blank;
}

/** What the rules of a property meet when nothing is sent for it. */
function unsentValue(field: Field, blank: Members, { options }: Context): unknown {
  const { exposeDefaultValues, exposeUnsetFields = true } = options.transformOptions ?? {};
  if (field.isComputed) return undefined;
  const isWiped = field.isExposed && field.isRead && exposeUnsetFields && !exposeDefaultValues;
  return isWiped ? undefined : blank[field.property];
}

function needsValue(field: Field, unsent: unknown, blank: Members, context: Context): boolean {
  const { typeMode, purpose, options } = context;
  // A getter works its value out, and so may the transform of an exposed property.
  const isMadeUp = field.transforms.length > 0 && (typeMode === 'output' || field.isExposed);
  if (typeMode === 'input' && field.isComputed) return false;
  if (isMadeUp && purpose === 'validate') return false;
  if (typeMode === 'output' && unsent !== undefined) return true;
  if (!passes(field, unsent, context)) return true;
  // A document takes a rule of the user's to want a value.
  const isCustom = purpose === 'document' && blank[field.property] === undefined && field.isRead;
  return isCustom && hasUserCode(field, undefined, options);
}

/** Demands a value under the wire name of a field, unless there is one under its own. */
function eitherName(field: Field, failed: Rule[], context: Context): JSONSchema {
  const { name, property } = field;
  const scope = { keywords: ['required'], key: name };
  const wireName = withMessagesOf({ required: [name] }, failed, field, context, scope);
  return { if: { required: [property] }, else: wireName };
}
