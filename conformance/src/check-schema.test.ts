import { expect, test } from 'vitest';
import { z } from 'zod';
import { checkSchema } from './index.js';

function check(schema, explanation = {}) {
  return checkSchema({
    source: 'body',
    validate: schema['~standard'].validate,
    explanation: { schema: z.toJSONSchema(schema, { io: 'input' }), losses: [], ...explanation },
  });
}

/** So many narrow fields that no generated value is likely to pass them all. */
const NARROW = {
  id: z.uuid(),
  code: z.string().regex(/^[A-Z]{3}-\d{4}$/),
  role: z.enum(['admin', 'guest']),
  ...Object.fromEntries([...'abcdefgh'].map((key) => [key, z.int().min(20).max(30)])),
};

test('a schema that agrees has no fault', async () => {
  expect(await check(z.object({ ...NARROW, id: z.string() }))).toEqual([]);
});

test.each([
  ['a decimal step', z.number().multipleOf(0.01)],
  ['a URL', z.url()],
  ['a regex flag', z.string().regex(/^[a-z]+$/i)],
  ['a trim', z.string().trim().max(2)],
  ['a coercion', z.coerce.number()],
])('%s is found with no sample, deep among narrow fields', async (_, field) => {
  const schema = z.object({ ...NARROW, id: z.string(), items: z.array(z.object({ field })) });
  const fault = (await check(schema)).find(({ property }) => property === 'no-refusal');
  expect(fault.message).toContain('/items/0/field');
  expect(fault.value.items).toHaveLength(1);
  expect(schema.safeParse(fault.value).success).toBe(true);
});

test('a refinement is a fault until a loss is listed at its path', async () => {
  const schema = z.object({ name: z.string().refine(async (name) => name.length !== 1) });
  expect(await check(schema)).toMatchObject([
    { property: 'loss-listed', source: 'body', value: { name: expect.stringMatching(/^.$/s) } },
  ]);
  const losses = [{ path: ['name'], rule: 'refine', message: 'Runs a function.' }];
  expect(await check(schema, { losses })).toEqual([]);
});

test('a date is revived before the library is asked', async () => {
  const faults = await checkSchema({
    source: 'body',
    validate: z.date()['~standard'].validate,
    explanation: { schema: { type: 'string', 'x-native': 'date', maxLength: 20 }, losses: [] },
  });
  expect(faults).toMatchObject([
    { property: 'no-refusal', value: expect.stringMatching(/^.{21}$/) },
  ]);
});

test('generation ends on a schema that holds itself, and on one that accepts nothing', async () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });
  const Endless = z.object({
    get left() {
      return Endless;
    },
    get right() {
      return Endless;
    },
    get middle() {
      return Endless;
    },
  });
  for (const schema of [Tree, Endless, z.never()]) expect(await check(schema)).toEqual([]);
});
