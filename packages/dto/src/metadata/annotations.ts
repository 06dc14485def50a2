// All that this package knows of class-validator-jsonschema's insides. Its other modules load
// reflect-metadata, which throws where the built-ins are frozen.
import type { JSONSchema } from '@samewise/schema';
import { defaultOptions } from 'class-validator-jsonschema/build/options.js';
import type { Class } from '../instance.js';

/** The description of the symbol under which `@JSONSchema` records its argument. */
const KEY_NAME = 'class-validator-jsonschema:JSONSchema';

/** What `@JSONSchema` says of a property or of the class: keywords, or a function of the schema. */
export function annotationOf(
  target: Class,
  property = target.name,
): JSONSchema | ((schema: JSONSchema) => JSONSchema) | undefined {
  const key = keyOf(target, property);
  const annotation = key && Reflect.getMetadata(key, target, property);
  if (typeof annotation !== 'function') return annotation || undefined;
  return (schema) => annotation(schema, defaultOptions);
}

/** Gives a property of one class the `@JSONSchema` that it has in another. */
export function copyAnnotation(source: Class, target: Class, property: string): void {
  const key = keyOf(source, property);
  if (!key) return;
  Reflect.defineMetadata(key, Reflect.getMetadata(key, source, property), target, property);
}

function keyOf(target: Class, property: string): symbol | undefined {
  const keys = Reflect.getMetadataKeys?.(target, property) ?? [];
  return keys.find((key) => typeof key === 'symbol' && key.description === KEY_NAME);
}
