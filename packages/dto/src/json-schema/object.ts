import { constrain, escapeRegex, type JSONSchema } from '@samewise/schema';
import { blankOf, type Members } from '../instance.js';
import { lineageOf, transformedProperties } from '../metadata/class-transformer.js';
import type { Rule } from '../metadata/class-validator.js';
import { undeclaredPolicy } from '../options.js';
import type { Field, Plan } from '../plan.js';
import { annotate } from './annotate.js';
import type { ClassNode, Context, Variant } from './context.js';
import { fieldSchema } from './field.js';
import { all } from './keywords.js';
import { withMessagesOf } from './messages.js';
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

  for (const field of plan.fields) {
    const { name, property } = field;
    const isDroppedTag = isInput && variant?.property === name && !variant.isKept;
    const isOmitted = isInput && plan.omitted.has(property);
    const unsent = isOmitted ? blank[property] : unsentValue(field, blank, context);
    const isRequired = needsValue(field, unsent, blank, context);
    if (isRequired) required.add(name);
    const failed = isRequired ? failedRules(field, unsent, context) : [];
    unmet.set(field, failed);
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
  const undeclared = undeclaredPolicy(options);
  if (!isInput && undeclared !== 'keep') node.additionalProperties = false;
  if (isInput && undeclared === 'refuse') close(node, plan, blank, variant, context);
  if (options.validatorOptions?.forbidUnknownValues && plan.fields.length === 0) node.not = {};
  return annotate(context, node, target);
}

/** Adds what only a caller needs to know. `defaults` are the values of two new instances. */
function asInput(own: JSONSchema, field: Field, defaults: unknown[], context: Context): JSONSchema {
  const node = { ...own };
  if (isReadByEitherName(field, context)) {
    const message = `The value may also be sent as "${field.property}".`;
    constrain(node, context.lostCheck('Expose', message).schema);
  }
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
  if (isReadByEitherName(field, context) && purpose === 'validate') return false;
  if (!passes(field, unsent, context)) return true;
  // A document takes a rule of the user's to want a value.
  const isCustom = purpose === 'document' && blank[field.property] === undefined && field.isRead;
  return isCustom && hasUserCode(field, undefined, options);
}

/** Whether a renamed property also keeps a value that is sent under its own name. */
function isReadByEitherName({ name, property }: Field, { typeMode, options }: Context): boolean {
  const { exposeDefaultValues, exposeUnsetFields = true } = options.transformOptions ?? {};
  if (typeMode === 'output' || name === property) return false;
  return Boolean(exposeDefaultValues) || !exposeUnsetFields;
}

/** Refuses undeclared keys, but for those that class-transformer drops before they are seen. */
function close(
  node: JSONSchema,
  plan: Plan,
  blank: Members,
  variant: Variant | undefined,
  context: Context,
): void {
  const { target, takesAll, exposed, declared, memberOf } = plan;
  const own = [...Object.keys(blank), ...exposed].map(memberOf);
  for (const { name } of own.filter(({ property }) => !declared.has(property))) {
    const loss = context.lostCheck(
      'forbidNonWhitelisted',
      'The class sets it, but has no rule for it.',
    );
    constrain(node, { allOf: [{ properties: { [name]: loss.schema } }] });
  }
  if (!takesAll) return;
  if (context.purpose === 'document') {
    node.additionalProperties = false;
    return;
  }
  const inherited = [...lineageOf(target), Object].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
  );
  const candidates = [
    ...inherited,
    ...Object.keys(blank),
    ...declared,
    ...transformedProperties(target),
  ];
  const tolerated = candidates.filter((key) => {
    const { isIgnored, isComputed, property } = memberOf(key);
    const isMethod = key in Object.prototype || (!isComputed && typeof blank[key] === 'function');
    return isIgnored || isComputed || isMethod || declared.has(property);
  });
  if (variant && !variant.isKept) tolerated.push(variant.property);
  const names = [...new Set(tolerated)].filter((key) => !Object.hasOwn(node.properties ?? {}, key));
  const prefixes = context.options.transformOptions?.excludePrefixes ?? [];
  const starts = [...prefixes.map(escapeRegex), `(?:${names.map(escapeRegex).join('|')})$`];
  node.patternProperties = { [`^(?:${starts.join('|')})`]: {} };
  node.additionalProperties = false;
}
