import { constrain, type JSONSchema } from '@samewise/schema';
import { addLoss, omit } from '@samewise/schema/internal';
import { blankOf, type Class, type Members } from '../dto.js';
import { lineageOf, transformedProperties } from '../metadata/class-transformer.js';
import { undeclaredPolicy } from '../options.js';
import type { Field, Plan } from '../plan.js';
import { annotate, defaultOf } from './annotate.js';
import type { Context, Variant } from './context.js';
import { fieldSchema } from './field.js';
import { escapeRegex, literals } from './statement.js';
import { hasUserCode, passes, takesNullAsAbsent } from './verdict.js';

/** Converts a class, alone or as one branch of a discriminated union. */
export function objectSchema(
  target: Class,
  variant: Variant | undefined,
  context: Context,
): JSONSchema {
  const { typeMode, purpose, options } = context;
  const plan = context.planOf(target);
  const [blank, second] = [initialValuesOf(plan), initialValuesOf(plan)];
  const properties = new Map<string, JSONSchema>();
  const required = new Set<string>();

  for (const field of plan.fields) {
    const { name, property } = field;
    const isDroppedTag = typeMode === 'input' && variant?.property === name && !variant.isKept;
    const isOmitted = typeMode === 'input' && plan.omitted.has(property);
    const unsent = isOmitted ? blank[property] : unsentValue(field, blank, context);
    const isRequired = needsValue(field, unsent, blank, context);
    if (isRequired) required.add(name);
    if (field.isRead && !isDroppedTag) {
      const schema = fieldSchema(field, target, isRequired, context);
      if (purpose === 'validate' && isReadByEitherName(field, context)) {
        addLoss(schema, 'Expose', `The value may also be sent as "${property}".`);
      }
      if (typeMode === 'input' && takesNullAsAbsent(field, context))
        schema['x-null-is-absent'] = true;
      const isShown = typeMode === 'input' && purpose === 'document';
      const shown = isShown ? defaultOf(unsent, second[property]) : {};
      const annotated = annotate({ ...schema, ...shown }, target, property, purpose);
      // `@JSONSchema` may state the default of the class that a partial one was made from.
      const hasNoDefault = plan.omitted.has(property) && unsent === undefined;
      properties.set(name, hasNoDefault ? omit(annotated, ['default']) : annotated);
    } else if (isRequired) properties.set(name, { not: {} });
  }
  if (variant?.names) {
    const { property, names } = variant;
    const own = purpose === 'document' ? undefined : properties.get(property);
    const described = own ?? annotate({}, target, property, purpose);
    properties.set(property, constrain(omit(described, ['x-reads']), literals(names)));
    required.add(property);
  } else if (variant && purpose === 'validate' && typeMode === 'input') {
    // A tag that fits no literal here keeps a subtype's object from being read as the base class.
    const { property, isKept } = variant;
    const own = properties.get(property);
    const isRefused = !own && isKept && undeclaredPolicy(options) === 'refuse';
    if (!isRefused) properties.set(property, { ...own, 'x-reads': { const: null } });
  }

  const node: JSONSchema = { type: 'object', properties: Object.fromEntries(properties) };
  if (required.size > 0) node.required = [...required];
  const undeclared = undeclaredPolicy(options);
  if (typeMode === 'output' && undeclared !== 'keep') node.additionalProperties = false;
  if (typeMode === 'input' && undeclared === 'refuse') close(node, plan, blank, variant, context);
  if (options.validatorOptions?.forbidUnknownValues && plan.fields.length === 0) node.not = {};

  return annotate(node, target, undefined, purpose);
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
  return typeMode === 'input' && name !== property && (!!exposeDefaultValues || !exposeUnsetFields);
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
  if (context.purpose === 'document') {
    if (takesAll) node.additionalProperties = false;
    return;
  }
  const isStray = (key: string): boolean => !declared.has(memberOf(key).property);
  if ([...Object.keys(blank), ...exposed].some(isStray)) {
    addLoss(node, 'forbidNonWhitelisted', 'The class itself has a property with no rule.');
  }
  if (!takesAll) return;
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
