import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { dateSchema, iso, mergeStrict, withDefault, withValibot } from './index.js';

const merged = mergeStrict([
  v.strictObject({ a: v.string() }),
  v.strictObject({ b: v.optional(v.number()) }),
]);
expectTypeOf<v.InferOutput<typeof merged>>().toEqualTypeOf<{ a: string; b?: number | undefined }>();

const { fn } = withValibot({
  body: v.object({
    at: dateSchema,
    day: v.pipe(v.string(), iso()),
    size: withDefault(v.number(), 1),
  }),
  handle: (req) => req.valid.body,
});
expectTypeOf(fn({ body: { at: 0, day: '' } })).resolves.toEqualTypeOf<{
  at: Date;
  day: string;
  size: number;
}>();
// @ts-expect-error the default must fit the schema
withDefault(v.number(), 'one');
