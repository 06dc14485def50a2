import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { askClient } from '../../../conformance/src/http/exchange.js';
import { explainJSONSchema, toJSONSchema } from './index.js';

async function shown(schema, value) {
  const body = toJSONSchema(schema, { purpose: 'validate' });
  return (await askClient('body', value, { body })).map(({ message }) => message);
}

const served = (schema, value) => v.safeParse(schema, value).issues.map(({ message }) => message);
const text = (...actions) => v.pipe(v.string(), ...actions);
const Tree = v.object({ kids: v.array(v.lazy(() => Tree)) });

test.each([
  ['rules in their order', text(v.regex(/[A-Z]/, 'Capital'), v.minLength(8, 'Short')), 'a'],
  ['an integer beside a bound', v.pipe(v.number(), v.integer('Whole'), v.minValue(2, 'Low')), 1.5],
  ['a missing key', v.object({ a: v.string('Text') }, 'Missing'), {}],
  ['a default that fails', v.object({ a: v.optional(text(v.nonEmpty('Empty')), '') }), {}],
  ['a fallback that fails', v.pipe(v.fallback(v.number('No'), 0), v.minValue(1, 'Low')), 'a'],
  ['null', v.nonNullable(v.nullable(v.string('Text')), 'Null'), null],
  ['a tag', v.variant('k', [v.object({ k: v.literal(1, 'One') })], 'Kind'), { k: 2 }],
  ['an option', v.union([v.pipe(v.number(), v.value(1, 'One')), v.string()], 'Either'), 2],
  ['a union', v.union([text(v.decimal('Digits'), v.toNumber()), v.number()], 'Either'), 'a'],
  ['v.message', v.message(text(v.minLength(2, 'Short'), v.email()), 'Address'), 'a'],
  ['v.config', v.config(v.object({ a: text(v.email()) }), { message: 'Form' }), { a: '' }],
  ['the nearest v.message', v.message(v.array(v.message(text(), 'Item')), 'List'), [1]],
  ['v.message of a recursion', v.message(Tree, 'Tree'), { kids: [{ kids: [{}] }] }],
  ['v.message of a tuple', v.message(v.tuple([v.null()]), 'Pair'), []],
])('the client has the words of the server for %s', async (_, schema, value) => {
  expect(served(schema, value).join()).not.toContain('Invalid');
  expect(await shown(schema, value)).toEqual(served(schema, value));
});

describe('a message that a function makes', () => {
  test.each([
    (made) => text(v.email(made)),
    (made) => v.message(text(v.email()), made),
    (made) => v.message(text(v.email(made)), 'Outer'),
    (made) => v.message(v.pipe(v.message(text(v.email()), made)), 'Outer'),
    (made) => v.optional(text(v.email(made)), ''),
  ])('is left to the server, and not asked for: %s', async (create) => {
    const made = vi.fn(() => 'Made');
    expect(await shown(create(made), 'a')).toEqual(['Must be a valid email address']);
    expect(made).not.toHaveBeenCalled();
  });
});

test('looking inside a wrapper runs no rule, and leaves the schema as it was', () => {
  const rule = vi.fn(() => true);
  const entries = { a: v.custom(rule), b: v.optional(v.custom(rule), 1) };
  const runs = Object.values(entries).map((entry) => entry['~run']);
  for (const object of [v.object, v.objectAsync]) {
    const schema = v.message(object(entries), 'Form');
    expect(JSON.stringify(toJSONSchema(schema, { purpose: 'validate' }))).toContain('Form');
  }
  expect(rule).not.toHaveBeenCalled();
  expect(Object.values(entries).map((entry) => entry['~run'])).toEqual(runs);
});

test('a frozen schema inside v.message is converted without the message', async () => {
  const schema = v.message(v.array(Object.freeze(v.string())), 'List');
  expect(await shown(schema, [1])).toEqual(['Must be text']);
});

test('a schema keeps its name inside v.message, and a document has no message', () => {
  const User = v.object({ name: v.string('Text') });
  const schema = v.message(v.array(User), 'List');
  const definitions = { User };
  expect(toJSONSchema(schema, { definitions, purpose: 'validate' }).items).toEqual({
    $ref: '#/$defs/User',
  });
  expect(explainJSONSchema(schema)).toEqual(
    explainJSONSchema(v.array(v.object({ name: v.string() }))),
  );
});
