import { withZod } from '@samewise/zod';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { formOf, get, post, read } from '../../../../tests/support/http.js';
import { expectedBy } from './expected.js';
import { chooseObject } from './expected-traits.js';

const AT = '1970-01-01T00:00:00.000Z';
const Row = z.object({ at: z.date() });
const texts = z.array(z.string());
const json = (text) => new Blob([text], { type: 'application/json' });

function echo(v, options) {
  const handle = ({ valid }) => valid.body ?? valid.query;
  const schema = z.object({ v });
  return {
    query: withZod({ query: schema, handle, ...options }),
    form: withZod({ isForm: true, body: schema, handle, ...options }),
  };
}

describe('a field', () => {
  test.each([
    [z.array(z.number()), ['[1,2]'], [1, 2]],
    [z.array(z.number()), ['[]'], []],
    [z.array(z.number()).nullable(), ['null'], null],
    [z.array(z.enum(['a', 'b'])), ['["a","b"]'], ['a', 'b']],
    [texts, ['["a"]'], ['["a"]']],
    [z.array(texts), ['[["a"],[]]'], [['a'], []]],
    [z.array(texts), ['["a"]', '["b"]'], [['a'], ['b']]],
    [z.array(z.string().nullable()), ['["a",null]'], ['a', null]],
    [z.array(z.string().nullable()), ['[a'], ['[a']],
    [z.array(Row), [`[{"at":"${AT}"}]`], [{ at: AT }]],
    [z.array(Row), [`{"at":"${AT}"}`], [{ at: AT }]],
    [Row.nullable(), ['null'], null],
    [z.string().nullable(), ['null'], 'null'],
    [z.date(), [`"${AT}"`], AT],
    [z.union([z.string(), Row]), ['{}'], '{}'],
    [z.unknown(), ['[1]'], '[1]'],
  ])('is read as JSON only where it can be no string: %#', async (schema, values, v) => {
    const { query, form } = echo(schema);
    const entries = values.map((value) => ['v', value]);
    const answer = { status: 200, body: { v } };
    expect(await read(query(get(String(new URLSearchParams(entries)))))).toEqual(answer);
    expect(await read(form(post(formOf(...entries))))).toEqual(answer);
  });

  test.each([
    ['[1,"x"]', /v\.1: /],
    ['[1,', /v\.1: Broken JSON/],
    ['[9007199254740993]', /v\.0: .*too large/],
    ['[{"__proto__":1}]', /v\.0\.__proto__/],
    ['[[[[1]]]]', /limits\.depth/],
  ])('names the fault in %s, and so does a JSON part', async (text, detail) => {
    const { form } = echo(z.array(z.number()), { limits: { depth: 3 } });
    for (const value of [text, json(text)]) {
      const { status, body } = await read(form(post(formOf(['v', value]))));
      expect([status, body.detail]).toEqual([400, expect.stringMatching(detail)]);
    }
  });
});

test('one list for a list of lists is its only item in a JSON part, and wrong in plain text', async () => {
  const { form } = echo(z.array(z.array(z.number())));
  expect((await read(form(post(formOf(['v', json('[1,2]')]))))).body).toEqual({ v: [[1, 2]] });
  expect((await form(post(formOf(['v', '[1,2]'])))).status).toBe(400);
});

test('JSON parts choose the option of a union', async () => {
  const body = z.union([
    z.object({ kind: z.literal('a'), v: z.string() }),
    z.object({ kind: z.literal('b'), v: Row }),
  ]);
  const handler = withZod({ isForm: true, body, handle: (req) => req.valid.body });
  const form = formOf(['kind', json('"b"')], ['v', json(`\ufeff{"at":"${AT}"}`)]);
  expect((await read(handler(post(form)))).body).toEqual({ kind: 'b', v: { at: AT } });
});

test('a JSON file stays a file where the schema takes anything', async () => {
  const isFile = z.custom((value) => value instanceof File);
  for (const schema of [isFile, z.array(isFile)])
    expect((await echo(schema, { handle() {} }).form(post(formOf(['v', json('[]')])))).status).toBe(
      204,
    );
});

test('the room for uploads holds long JSON, but no more values than a JSON body', async () => {
  const { form } = echo(z.array(z.unknown()), { handle() {} });
  const send = async (text) => (await form(post(formOf(['v', text])))).status;
  expect(await send(`["${','.repeat(9_000_000)}"]`)).toBe(204);
  expect(await send(`[${'{},'.repeat(3_000_000)}{}]`)).toBe(413);
});

test('choosing among objects looks at no more keys than they declare', () => {
  const anyOf = ['a', 'b', 'c'].map((key) => ({ type: 'object', properties: { [key]: {} } }));
  const expected = expectedBy({ anyOf });
  let steps = 0;
  for (const { properties } of expected.objects) {
    properties.get = (key) => ++steps && Map.prototype.get.call(properties, key);
  }
  const members = new Map(Array.from({ length: 1000 }, (_, index) => [`k${index}`, 1])).set('b', 1);
  expect(chooseObject(expected, members, () => true)).toBe(expected.objects[1]);
  expect(steps).toBeLessThanOrEqual(3);
});
