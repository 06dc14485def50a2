import type { JSONSchema, Purpose } from '@samewise/schema';
import { nativeSchema } from '@samewise/schema/internal';
import { type Class, isClass } from '../dto.js';
import { isForeignType } from '../foreign.js';
import { annotationOf } from '../metadata/annotations.js';
import { designTypeOf } from '../metadata/class-transformer.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { subtypesSchema } from './nested.js';
import type { Parts } from './parts.js';
import { isOpen, narrow } from './statement.js';

const SCALARS = new Map<unknown, JSONSchema['type']>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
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

/** The form that a field is meant to have, where the library also lets others through. */
export function intendedSchema(
  parts: Parts,
  field: Field,
  target: Class,
  context: Context,
): JSONSchema {
  const { typing, property } = field;
  const declared = designTypeOf(target, property);
  const own = { ...parts.own };
  const isDto = isClass(typing?.type) && !isForeignType(typing.type);
  const typed = (node: JSONSchema, ...types: unknown[]): JSONSchema => {
    if (parts.nested || (isDto && context.purpose === 'document')) {
      const { type, ...rest } = node;
      return narrow(type === 'object' ? rest : node, subtypesSchema(field, context, true));
    }
    const hint = types.map((type) => typeSchema(type, context.purpose)).find(Boolean) ?? {};
    const isTyped = typeof node.type === 'string' || node.enum || 'const' in node;
    const fits = !node.type || node.type.includes(hint.type as never);
    return isTyped || !fits ? node : { ...node, ...hint };
  };

  if (typing?.container === Map) {
    return narrow(own, {
      type: 'object',
      additionalProperties: typed({ ...parts.each }, typing.type),
    });
  }
  if (parts.isList || (declared === Array && !own.type)) {
    const items = typed({ ...parts.each }, typing?.type);
    return narrow(own, { type: 'array', items });
  }
  // With no rule that asks for a date, a string is not revived as one.
  const isLeft = declared === Date && context.purpose === 'validate';
  const node = typed(narrow(own, parts.each), typing?.type, isLeft ? undefined : declared);
  // Where only a constraint of the user's knows the type, `@JSONSchema` may name it.
  const annotation = annotationOf(target, property);
  const isUntold = context.purpose === 'validate' && isOpen(readingOf(node));
  if (!isUntold || typeof annotation === 'function' || !annotation.type) return node;
  const items = (annotation.items as JSONSchema | undefined)?.type;
  return { type: annotation.type, ...(items && { items: { type: items } }) };
}

/** The part of a schema that says what text is read as. */
export function readingOf(node: JSONSchema): JSONSchema {
  const reading: JSONSchema = {};
  for (const keyword of READ) if (keyword in node) reading[keyword] = node[keyword];
  if (reading.items) reading.items = readingOf(reading.items as JSONSchema);
  if (reading.items && isOpen(reading.items as JSONSchema)) delete reading.items;
  return reading;
}

function typeSchema(type: unknown, purpose: Purpose): JSONSchema | undefined {
  if (type === Date) return nativeSchema('date', purpose);
  if (type === BigInt) return nativeSchema('bigint', purpose);
  if (type === File || type === Blob) return nativeSchema('file', purpose);
  return SCALARS.has(type) ? { type: SCALARS.get(type) } : undefined;
}
