import { walk } from '@samewise/core/flow';
import { type ConversionOptions, type Converter, createConverter } from '@samewise/core/internal';
import type { $ZodType } from 'zod/v4/core';
import { isZodSchema } from './internals.js';
import { visit } from './schemas.js';

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
}: Converter<$ZodType, ConversionOptions<$ZodType>> = createConverter({
  name: '@samewise/zod',
  owns: isZodSchema,
  convert: (schema, conversion) => walk(schema, conversion, visit),
});
