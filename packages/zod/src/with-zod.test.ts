import { expect, test, vi } from 'vitest';
import * as z from 'zod';
import { get, postJSON, read } from '../../../tests/support/http.js';
import { explainJSONSchema, toJSONSchema, withZod } from './index.js';

const echo = (body) => withZod({ body, handle: (req) => req.valid.body });

test("each of the user's functions runs once for a request", async () => {
  const [refine, change, fill] = [vi.fn(async () => true), vi.fn((value) => value), vi.fn(() => 1)];
  const body = z.object({
    a: z.preprocess(change, z.string()).refine(refine),
    b: z.number().default(fill),
  });
  expect((await read(echo(body)(postJSON({ a: 'a' })))).body).toEqual({ a: 'a', b: 1 });
  expect([refine, change, fill].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1]);
});

test.each([
  ['value => value', false],
  ['async value => (value, 1)', false],
  ['({ a, b: [c, d] = [] },) => a', false],
  ['function named(value) { return [value, 1]; }', false],
  ['parseFloat', false],
  ['(value, context) => value', true],
  ['(value, context = null) => value', true],
  ['async ({ a = String(1) }, ...rest) => a', true],
  ['function (value) { return arguments[1]; }', true],
])('whether the transform %s can refuse, and so is a loss', (source, isLoss) => {
  const schema = z.any().transform(new Function(`return ${source}`)());
  expect(explainJSONSchema(schema, { purpose: 'validate' }).losses.length > 0).toBe(isLoss);
});

test('each undeclared key has its own issue', async () => {
  const { body } = await read(echo(z.strictObject({}))(postJSON({ a: 1, b: 2 })));
  expect(body.issues.map(({ path }) => path)).toEqual([['a'], ['b']]);
});

test('more issues than Zod can gather are still a 400', async () => {
  const body = z.object({ rows: z.array(z.string()) }).refine(Boolean);
  expect((await echo(body)(postJSON({ rows: Array(300_000).fill(1) }))).status).toBe(400);
});

test('text is read for a coercion and a fallback, and left for the user’s own code', async () => {
  const query = z.object({
    flag: z.coerce.boolean(),
    page: z.coerce.number().optional(),
    size: z.number().catch(10),
    own: z.preprocess((text) => [text], z.array(z.string())),
  });
  const { body } = await read(
    withZod({ query, handle: (req) => req.valid.query })(get('flag=false&page=&size=5&own=07')),
  );
  expect(body).toEqual({ flag: false, size: 5, own: ['07'] });
});

test('an id names a definition, also behind a description, and two with one id are both kept', () => {
  const [A, B] = [z.string(), z.number()].map((schema) => schema.meta({ id: 'Id' }));
  const { properties, $defs } = toJSONSchema(z.object({ a: A.describe('Mine'), b: B.optional() }));
  expect(properties).toEqual({
    a: { allOf: [{ $ref: '#/$defs/Id' }], description: 'Mine' },
    b: { $ref: '#/$defs/Id_2' },
  });
  expect($defs).toEqual({ Id: { type: 'string' }, Id_2: { type: 'number' } });
});

test('a document shows a coerced value as its type', () => {
  expect(toJSONSchema(z.coerce.number().min(1))).toMatchObject({ type: 'number', minimum: 1 });
  expect(toJSONSchema(z.coerce.date())).toMatchObject({ type: 'string', format: 'date-time' });
});
