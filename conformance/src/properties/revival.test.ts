import { explainJSONSchema, withZod } from '@samewise/zod';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { entry, faultsOf, INPUT, tampered } from '../../libraries/plain.js';

const server = vi.hoisted(() => ({ misread: undefined }));

// The server and the client both read with these, so only an oracle of its own can see them err.
vi.mock('../../../packages/core/src/codec/natives.js', async (importOriginal) => {
  const original = await importOriginal();
  const reviveDate = (text) => original.reviveDate(server.misread?.(text) ?? text);
  const reviveBigInt = (text) => original.reviveBigInt(server.misread?.(text) ?? text);
  const revivers = { date: reviveDate, bigint: reviveBigInt };
  return { ...original, reviveDate, reviveBigInt, revivers };
});

afterEach(() => {
  server.misread = undefined;
});

const DATE = '2024-02-29T12:24:59.000Z';
const holding = (member, text) => entry('event', z.object({ at: member }), [{ at: text }], [1]);

describe('a server that revives wrongly', () => {
  test.each([
    ['ignores an offset', z.date(), DATE, (text) => text.replace(/[+-]\d\d:\d\d$/, 'Z')],
    ['drops a fraction', z.date(), DATE, (text) => text.replace(/(:\d\d:\d\d)\.\d+/, '$1')],
    ['takes 0099 for 1999', z.date(), DATE, (text) => text.replace(/^00/, '19')],
    ['rounds a bigint', z.bigint(), '1', (text) => text.replace(/^\d{16}$/, Number)],
  ])('is caught if it %s', async (_, member, text, misread) => {
    const catalogue = [holding(member, text)];
    const subject = { catalogue, explain: explainJSONSchema, http: { wrap: withZod } };
    expect(await faultsOf(subject, { properties: ['handler', 'revival'] })).toEqual([]);
    server.misread = misread;
    expect(await faultsOf(subject, { properties: ['handler'] })).toMatchObject([
      { message: expect.stringMatching(/The library gives .* but the handler gets/) },
    ]);
  });
});

describe('x-native', () => {
  const faultsWith = (member, text, at) => {
    const edit = (schema) => Object.assign(schema.properties, at && { at });
    const changes = tampered(holding(member, text), INPUT, edit, explainJSONSchema);
    return faultsOf(changes, { properties: ['revival'] });
  };

  test.each([
    ['a date', z.date(), DATE, { type: 'string' }],
    ['a bigint', z.bigint(), '1', { type: 'string' }],
    ['a date that is marked as a bigint', z.date(), DATE, { 'x-native': 'bigint' }],
    ['a date in a union', z.union([z.date(), z.null()]), null, { type: 'null' }],
    ['a date with a fallback', z.date().catch(new Date(0)), DATE, {}],
    ['a date in a list', z.array(z.date()), [DATE], { type: 'array', 'x-native': 'date' }],
  ])('is missed on %s', async (_, member, text, at) => {
    expect(await faultsWith(member, text)).toEqual([]);
    expect(await faultsWith(member, text, at)).toMatchObject([
      { message: expect.stringContaining('no x-native says so') },
    ]);
  });

  test('is misplaced on a string', async () => {
    const at = { type: 'string', 'x-native': 'date' };
    expect(await faultsWith(z.iso.datetime(), DATE, at)).toMatchObject([
      { message: expect.stringContaining('wants the text at ["at"]') },
    ]);
  });

  test.each([
    ['anything', z.any(), DATE],
    ['any object', z.object({}), {}],
    ['a coerced number', z.coerce.number(), 1],
    ['a coerced boolean', z.coerce.boolean(), true],
    ['what a function reads first', z.preprocess((value) => value, z.date()).nullable(), null],
  ])('is not asked of %s', async (_, member, value) => {
    expect(await faultsWith(member, value)).toEqual([]);
  });
});
