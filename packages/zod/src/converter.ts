import { type Converter, createConverter } from '@samewise/schema';
import type { $ZodType } from 'zod/v4/core';
import { isZodSchema } from './internals.js';
import { nodes, refine, typeOf } from './schemas.js';

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
}: Converter<$ZodType> = createConverter({
  name: '@samewise/zod',
  owns: isZodSchema,
  typeOf,
  nodes,
  refine,
});
