import type { Wrapper } from '@samewise/core';
import { createWrapper } from '@samewise/core';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { $ZodType } from 'zod/v4/core';
import { compile } from './compile.js';
import { draft, owns } from './converter.js';
import { compile as compileZod3 } from './zod3/compile.js';
import { isZod3Schema } from './zod3/internals.js';

/** Wraps a handler with schemas of Zod 4, Zod Mini or Zod 3. */
export const withZod: Wrapper<StandardSchemaV1> = /* @__PURE__ */ createWrapper<$ZodType>({
  owns,
  compile: (schema, typeMode, issueLimit) =>
    isZod3Schema(schema) ? compileZod3(schema, issueLimit) : compile(schema, typeMode, issueLimit),
  draft,
});
