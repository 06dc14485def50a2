import { expect, test } from 'vitest';
import { z } from 'zod';
import { COUNT, entry, lossAt, SOUND } from '../libraries/plain.js';
import { file } from '../libraries/rows.js';
import { measureRows } from './support.js';

const giving = (catalogue, schema, losses = []) => ({
  ...SOUND,
  catalogue,
  explain: () => ({ schema, losses }),
});

async function measure(catalogue, ours, stock, lenient) {
  const library = { subject: giving(catalogue, ours), stock: giving(catalogue, stock) };
  return (await measureRows('zod', library, lenient))[0];
}

const RANGE = { type: 'number', minimum: 0, maximum: 10 };

test.each([
  ['exact', RANGE],
  ['silently-looser', { ...RANGE, maximum: 11 }],
  ['refuses', { ...RANGE, maximum: 9 }],
  ['fails', { ...RANGE, pattern: '\\_' }],
  ['fails', { allOf: [{ $ref: '#' }] }],
])('one schema is %s on every side', async (outcome, schema) => {
  const row = await measure([COUNT], schema, schema);
  expect(row).toMatchObject({ client: outcome, standard: outcome, stock: outcome });
});

test('a rule in our keywords is exact under our client alone', async () => {
  const short = entry('short', z.string().regex(/^[\s\S]?$/), ['a'], ['😀']);
  const plain = { type: 'string', maxLength: 1 };
  const ours = { ...plain, 'x-checks': [{ name: 'utf16Length', max: 1 }] };
  expect(await measure([short], ours, plain)).toMatchObject({
    client: 'exact',
    standard: 'silently-looser',
    stock: 'silently-looser',
  });
});

test('a row has its worst entry, and a listed loss is not exact', async () => {
  const narrower = { ...COUNT, schema: z.number().min(0).max(5), valid: [5], invalid: [6] };
  const catalogue = [COUNT, narrower];
  const library = {
    subject: giving(catalogue, RANGE, [lossAt()]),
    stock: giving(catalogue, RANGE),
  };
  expect(await measureRows('zod', library)).toMatchObject([
    { client: 'looser', standard: 'looser', stock: 'silently-looser' },
  ]);
});

test('a stock converter may call a file a binary string', async () => {
  const upload = entry('upload', z.file(), [file(1)], ['a', {}, 1]);
  const ours = { type: 'object', 'x-native': 'file' };
  const row = await measure([upload], ours, { type: 'string', format: 'binary' });
  expect(row).toMatchObject({ client: 'exact', standard: 'exact', stock: 'exact' });
});

test('a stock converter that fails counts if its lenient settings are exact', async () => {
  const broken = { pattern: '\\_' };
  expect((await measure([COUNT], RANGE, broken, () => RANGE)).stock).toBe('exact');
  expect((await measure([COUNT], RANGE, broken, () => ({}))).stock).toBe('fails');
});
