import type { Wrapper } from '@samewise/core';
import { createWrapper } from '@samewise/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { compile } from './compile.js';
import { draft } from './converter.js';
import { isValibotSchema } from './internals.js';

/** Wraps a handler with Valibot schemas. */
export const withValibot: Wrapper<StandardSchemaV1> = /* @__PURE__ */ createWrapper({
  owns: isValibotSchema,
  compile,
  draft,
});
