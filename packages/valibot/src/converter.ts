import { type Converter, createConverter } from '@samewise/schema';
import { originalOf } from './context.js';
import { isValibotSchema, type Node } from './internals.js';
import type { AnySchema, Options } from './options.js';
import { nodes, refine, typeOf } from './schemas.js';

export const {
  toJSONSchema,
  explainJSONSchema,
  toJSONSchemaDefs,
  addGlobalDefs,
  getGlobalDefs,
  draft,
}: Converter<AnySchema, Options> = createConverter<AnySchema, Options, Node>({
  name: '@samewise/valibot',
  owns: isValibotSchema,
  typeOf,
  nodes,
  refine,
  schemaOf: originalOf,
});
