import type { Wrapper } from '@samewise/core';
import { createWrapper } from '@samewise/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { compile } from './compile.js';
import { draft } from './converter.js';
import { isZodSchema } from './internals.js';

/** Wraps a handler with schemas of Zod or Zod Mini. */
export const withZod: Wrapper<StandardSchemaV1> = /* @__PURE__ */ createWrapper({
  owns: isZodSchema,
  compile,
  draft,
});
