import type { JSONSchema } from '@samewise/schema';
import { demandsNothing } from '@samewise/schema';
import { isClass } from '../dto.js';
import { isForeignType } from '../foreign.js';
import type { Class } from '../instance.js';
import { annotationOf } from '../metadata/annotations.js';
import { designTypeOf } from '../metadata/class-transformer.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import type { FieldRules } from './field-rules.js';
import { all } from './keywords.js';
import { declaredInstanceSchema } from './nested.js';

const SCALARS = new Map<unknown, 'string' | 'number' | 'boolean' | 'bigint'>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
]);

/** The keywords by which core reads text. */
const READ = [
  'type',
  'enum',
  'const',
  '$ref',
  'x-native',
  'anyOf',
  'items',
  'additionalProperties',
];

/** The form that a field is declared to have, where the library also lets others through. */
export function declaredSchema(
  { own, each, isList }: FieldRules,
  field: Field,
  target: Class,
  context: Context,
): JSONSchema {
  const designType = designTypeOf(target, field.property);
  if (field.typing?.container === Map)
    return all(own, { type: 'object', additionalProperties: typed(each, field, context) });
  if (isList || (designType === Array && !own.type))
    return all(own, { type: 'array', items: typed(each, field, context) });
  if (context.purpose === 'document') return typed(all(own, each), field, context, designType);

  // With no rule that asks for a date, a string is not revived as one.
  const node = typed(all(own, each), field, context, designType === Date ? undefined : designType);
  if (!demandsNothing(readingOf(node))) return node;
  return annotatedType(target, field.property) ?? node;
}

/** The part of a schema that says what text is read as. */
export function readingOf(node: JSONSchema): JSONSchema {
  const reading: JSONSchema = {};
  for (const keyword of READ) if (keyword in node) reading[keyword] = node[keyword];
  if (!reading.items) return reading;
  reading.items = readingOf(reading.items as JSONSchema);
  if (demandsNothing(reading.items)) delete reading.items;
  return reading;
}

/** Gives a node the field's class, or else its declared type if the rules name none. */
function typed(node: JSONSchema, field: Field, context: Context, designType?: unknown): JSONSchema {
  const { typing, nested } = field;
  const isDto = isClass(typing?.type) && !isForeignType(typing.type);
  if (nested || (isDto && context.purpose === 'document')) {
    const { type, ...rest } = node;
    return all(type === 'object' ? rest : node, declaredInstanceSchema(typing, context));
  }
  if (typeof node.type === 'string' || node.enum || 'const' in node) return node;
  const declared = typeSchema(typing?.type, context) ?? typeSchema(designType, context);
  const fits = !node.type || node.type.includes(declared?.type as never);
  return fits ? { ...node, ...declared } : node;
}

function typeSchema(type: unknown, context: Context): JSONSchema | undefined {
  const kind = SCALARS.get(type);
  return (kind ? context.scalar(kind) : context.instance(type))?.schema;
}

/** Where only a constraint of the user's knows the type, `@JSONSchema` may name it. */
function annotatedType(target: Class, property: string): JSONSchema | undefined {
  const annotation = annotationOf(target, property);
  if (typeof annotation !== 'object' || !annotation.type) return undefined;
  const { type } = annotation;
  const itemType = (annotation.items as JSONSchema | undefined)?.type;
  return itemType ? { type, items: { type: itemType } } : { type };
}
