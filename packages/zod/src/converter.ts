import { type Converter, createConverter, type Kit, type Library } from '@samewise/schema';
import type { $ZodType } from 'zod/v4/core';
import { isZodSchema } from './internals.js';
import * as zod4 from './schemas.js';
import { isZod3Schema, type Zod3Schema } from './zod3/internals.js';
import * as zod3 from './zod3/schemas.js';

type AnySchema = $ZodType | Zod3Schema;

/** One table for both versions, so that they share definitions. Each row gets only its own schemas. */
const library: Library<AnySchema> = {
  name: '@samewise/zod',
  owns: (value): value is AnySchema => isZodSchema(value) || isZod3Schema(value),
  typeOf: (schema) =>
    isZod3Schema(schema) ? zod3.typeOf(schema) : zod4.typeOf(schema as $ZodType),
  nodes: { ...zod4.nodes, ...zod3.nodes } as Library<AnySchema>['nodes'],
  wholeLoss: (root) => (isZodSchema(root) ? zod4.versionLossOf(root) : undefined),
  refine: (kit, schema, fragment) =>
    isZod3Schema(schema)
      ? zod3.refine(kit as never, schema, fragment)
      : zod4.refine(kit as Kit<$ZodType>, schema as $ZodType, fragment),
};

/** Each function has a signature for Zod 4 alone, whose hooks are given the schemas of Zod 4. */
type ZodConverter = Converter<$ZodType> & Converter<AnySchema>;

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  owns,
  draft,
}: ZodConverter = createConverter(library) as ZodConverter;
