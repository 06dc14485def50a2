// All that this package knows of class-validator-jsonschema's insides.
import type { JSONSchema } from '@samewise/schema';
import {
  JSONSchema as Annotate,
  type DecoratorSchema,
  getMetadataSchema,
} from 'class-validator-jsonschema/build/decorators.js';
import { defaultConverters } from 'class-validator-jsonschema/build/defaultConverters.js';
import { defaultOptions } from 'class-validator-jsonschema/build/options.js';
import type { Class } from '../dto.js';

/** What `@JSONSchema` says of a property or of the class: keywords, or a function of the schema. */
export function annotationOf(
  target: Class,
  property = target.name,
): JSONSchema | ((schema: JSONSchema) => JSONSchema) {
  const annotation = getMetadataSchema(target.prototype, property);
  if (typeof annotation !== 'function') return annotation as JSONSchema;
  return (schema) => annotation(schema as never, defaultOptions) as JSONSchema;
}

/** Gives a property of one class the `@JSONSchema` that it has in another. */
export function copyAnnotation(source: Class, target: Class, property: string): void {
  const annotation: DecoratorSchema = getMetadataSchema(source.prototype, property);
  if (typeof annotation !== 'function' && Object.keys(annotation).length === 0) return;
  Annotate(annotation)(target.prototype, property);
}

/** The stock converter's schema for one rule. */
export function stockSchema(name: string, constraints: unknown[]): JSONSchema {
  const converter = defaultConverters[name];
  const schema =
    typeof converter === 'function'
      ? converter({ constraints } as never, defaultOptions)
      : converter;
  // An `items` that allows anything would stand in the way of the real one.
  const { items: _anything, ...keywords } = schema as JSONSchema;
  return structuredClone(keywords);
}
