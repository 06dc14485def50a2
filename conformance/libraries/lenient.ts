import type { JSONSchema } from '@samewise/schema';
import { toJsonSchema } from '@valibot/to-json-schema';
import type { Type } from 'arktype';
import { toJSONSchema, type ZodType } from 'zod';

/** By folder: a library's own converter, told to skip what it would throw at. */
export const LENIENT: Record<string, ((schema: never) => JSONSchema) | undefined> = {
  zod: (schema: ZodType) =>
    toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as JSONSchema,
  valibot: (schema) =>
    toJsonSchema(schema, {
      target: 'draft-2020-12',
      typeMode: 'input',
      errorMode: 'ignore',
    }) as JSONSchema,
  arktype: (schema: Type) => schema.toJsonSchema({ fallback: ({ base }) => base }) as JSONSchema,
};
