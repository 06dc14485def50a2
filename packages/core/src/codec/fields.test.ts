import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ } from '../../../../tests/support/fuzz.js';
import { expectedBy } from './expected.js';
import { FieldTree } from './field-tree.js';
import { decodeFields } from './fields-decode.js';
import { encodeFields } from './fields-encode.js';
import { encodeHeaders } from './headers-encode.js';
import { revive } from './revive.js';

const typed = (schema, values) => fc.constant({ schema, values });
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });

/** A JSON Schema, with an arbitrary of its values. */
const { record } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      typed({ type: 'string' }, fc.string({ unit: 'grapheme' })),
      typed(
        { type: 'number' },
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
      ),
      typed({ type: 'boolean' }, fc.boolean()),
      typed({ type: 'string', 'x-native': 'date' }, fc.date({ noInvalidDate: true })),
      typed({ type: 'string', 'x-native': 'bigint' }, fc.bigInt()),
    ),
    tie('any').map(({ schema, values }) => ({
      schema: { type: 'array', items: schema },
      values: fc.array(values, { maxLength: 3 }),
    })),
    tie('any').map(({ schema, values }) => ({
      schema: { anyOf: [schema, { type: 'null' }] },
      values: fc.option(values, { freq: 2 }),
    })),
    tie('record'),
  ),
  record: fc
    .dictionary(fc.constantFrom('a', 'b c', '0', 'é', 'toString'), tie('any'))
    .map((members) => {
      const pick = (field) =>
        Object.fromEntries(Object.entries(members).map(([key, member]) => [key, member[field]]));
      return {
        schema: object(pick('schema')),
        values: fc.record(pick('values'), { noNullPrototype: true }),
      };
    }),
}));

test('what is encoded as fields is decoded as the same value', () => {
  const cases = record.chain(({ schema, values }) =>
    fc.tuple(fc.constant(schema), values, fc.boolean()),
  );
  const property = fc.property(cases, ([schema, value, isForm]) => {
    const tree = new FieldTree(expectedBy(schema), { depth: 128, fields: 10_000 });
    for (const [name, text] of encodeFields(value, false)) tree.add(name, text);
    const issues = [];
    expect(decodeFields(tree, isForm, issues)).toEqual(value);
    expect(issues).toEqual([]);
  });
  fc.assert(property, FUZZ);
});

test.each([
  [{ maxLength: 2 }, Date],
  [{ 'x-checks': [{ name: 'url' }] }, Date],
  [{ minLength: 2 }, String],
])(
  'beside a date, a string with %j leaves an ISO text to the option that can take it',
  (rules, type) => {
    const anyOf = [
      { type: 'string', ...rules },
      { type: 'string', 'x-native': 'date' },
    ];
    expect(revive('2024-02-29', expectedBy({ anyOf })).constructor).toBe(type);
  },
);

test.each([
  [{ a: { b: NaN } }, ['a', 'b']],
  [{ a: [1, undefined] }, ['a', 1]],
  [{ a: new Map() }, ['a']],
  [{ a: new Blob([]) }, ['a']],
  [{ a: { 'b]': 1 } }, ['a', 'b]']],
  [{ a: '\ud800' }, ['a']],
])('a value that would not arrive names its field: %#', (value, path) => {
  expect(() => encodeFields(value, false)).toThrow(expect.objectContaining({ path }));
});

test.each([' a', null, {}, ['a,b'], 'a\nb', '日本'])('the header value %j is refused', (value) => {
  expect(() => encodeHeaders({ a: value })).toThrow(expect.objectContaining({ path: ['a'] }));
});
