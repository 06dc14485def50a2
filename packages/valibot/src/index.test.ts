import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { get, postJSON, read } from '../../../tests/support/http.js';
import {
  dateSchema,
  explainJSONSchema,
  iso,
  mergeStrict,
  toJSONSchema,
  withDefault,
  withValibot,
} from './index.js';

test('iso is an action with a message of its own', () => {
  const { issues } = v.safeParse(v.pipe(v.string(), iso({ message: 'When?' })), '2023-02-29T12:00');
  expect(issues.map(({ message }) => message)).toEqual(['When?']);
});

test('dateSchema gives a valid Date', () => {
  for (const input of [
    new Date(0),
    0,
    '1970-01-01',
    '1970-01-01T00:00',
    '1970-01-01T01:00:00.000+01:00',
  ]) {
    expect(v.parse(dateSchema, input)).toEqual(new Date(0));
  }
  for (const input of [new Date(NaN), -1, NaN, 9e15, '2023-02-29', 'May 1', null]) {
    expect(v.is(dateSchema, input)).toBe(false);
  }
});

describe('withDefault', () => {
  test.each(['', ' \n', NaN, null, undefined])('gives the default for %j', (input) => {
    expect(v.parse(withDefault(v.number(), 5), input)).toBe(5);
  });

  test('keeps 0 and false, and checks other values', () => {
    expect(v.parse(withDefault(v.number(), 5), 0)).toBe(0);
    expect(v.parse(withDefault(v.boolean(), true), false)).toBe(false);
    expect(v.is(withDefault(v.number(), 5), 'a')).toBe(false);
  });

  test('reads a query by its own schema', async () => {
    const query = v.object({
      a: withDefault(v.number(), 5),
      b: withDefault(v.number(), 5),
      c: withDefault(v.string(), 'c'),
    });
    const handler = withValibot({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('a=0&c=+')))).body).toEqual({ a: 0, b: 5, c: 'c' });
    expect(toJSONSchema(query).properties.a).toEqual({ type: 'number', default: 5 });
  });
});

describe('mergeStrict', () => {
  const a = v.strictObject({ a: v.string(), n: v.pipe(v.number(), v.minValue(1)) });
  const b = v.strictObject({ b: v.optional(v.string()), n: v.pipe(v.number(), v.maxValue(2)) });
  const merged = mergeStrict([a, b]);

  test('takes the keys of both and no other, and holds a shared key to both', () => {
    const verdicts = [{ n: 1, b: '' }, { n: 1, c: '' }, { n: 0 }, { n: 3 }].map((rest) =>
      v.is(merged, { a: '', ...rest }),
    );
    expect(verdicts).toEqual([true, false, false, false]);
  });

  test('converts to one closed schema', () => {
    expect(toJSONSchema(merged)).toMatchObject({
      type: 'object',
      required: ['a', 'n'],
      additionalProperties: false,
    });
  });

  test('refuses what it would lose', () => {
    expect(() => mergeStrict([a, v.pipe(b, v.check(Boolean))])).toThrow('index 1 has a pipe');
    expect(() => mergeStrict([v.string()])).toThrow('index 0');
  });
});

test('an action can be overridden or ignored', () => {
  const schema = v.pipe(v.string(), v.check(Boolean), v.maxCodePoints(2));
  const overrideAction = ({ action, jsonSchema }) =>
    action.type === 'check' ? { ...jsonSchema, minLength: 1 } : undefined;
  expect(explainJSONSchema(schema, { overrideAction })).toMatchObject({
    schema: { minLength: 1, maxLength: 2 },
    losses: [],
  });
  const { schema: bare, losses } = explainJSONSchema(schema, {
    ignoreActions: ['check', 'max_code_points'],
  });
  expect([bare.maxLength, losses]).toEqual([undefined, []]);
});

describe('what the adapter does not know', () => {
  const refusesA = v.check((text) => text !== 'a');
  const word = v.custom((text) => text !== 'a');
  const piped = (action) => v.pipe(v.string(), { ...refusesA, ...action });

  test.each([
    ['a schema', { ...word, type: 'future', entries: null, options: 1 }],
    ['a validation', piped({ type: 'future' })],
    ['one named as a member of every object', piped({ type: 'constructor' })],
    ['a transformation', piped({ type: 'future', kind: 'transformation' })],
    ['a kind of action', piped({ type: 'future', kind: 'effect' })],
    [
      'a pattern that must not match',
      v.pipe(v.string(), {
        type: 'not_regex',
        kind: 'validation',
        requirement: /a/,
        '~run': refusesA['~run'].bind(refusesA),
      }),
    ],
  ])('%s is a loss, and still validates', async (_, member) => {
    const body = v.object({ a: member });
    const { schema, losses } = explainJSONSchema(body, { purpose: 'validate' });
    expect(losses).toMatchObject([{ path: ['a'] }]);
    expect(JSON.stringify(schema)).not.toContain('pattern');
    const statusOf = async (given, value) =>
      (await withValibot({ body: given, handle() {} })(postJSON(value))).ok;
    expect([await statusOf(body, { a: 'a' }), await statusOf(body, { a: 'b' })]).toEqual([
      false,
      true,
    ]);
    expect([await statusOf(member, 'a'), await statusOf(member, 'b')]).toEqual([false, true]);
  });
});
