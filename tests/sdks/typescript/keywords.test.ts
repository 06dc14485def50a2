import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileSchema, createAjv } from '../../../packages/ajv-client/src/compile.js';
import { createScope } from '../../../packages/sdk/src/typescript/runtime/validation/evaluate.js';
import { FUZZ } from '../../support/fuzz.js';

const key = fc.constantFrom('a', 'b', 'ab', 'toString');
const keys = fc.uniqueArray(key, { maxLength: 2 });
const count = fc.nat(2);
const number = fc.constantFrom(-1, 0, 0.5, 1, 2, 3);
const scalar = fc.oneof(number, fc.constantFrom(null, true, false, '', 'a', 'ab', '1', '😀'));

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const oneOfKeywords = (table) =>
  fc.oneof(
    ...Object.entries(table).map(([name, given]) => given.map((each) => ({ [name]: each }))),
  );

const plain = oneOfKeywords({
  type: fc.constantFrom('string', 'integer', 'array', 'object', ['number', 'null', 'boolean']),
  const: value,
  enum: fc.array(value, { minLength: 1, maxLength: 3 }),
  ...{ minimum: number, maximum: number, exclusiveMinimum: number, exclusiveMaximum: number },
  ...{ minLength: count, maxLength: count, minItems: count, maxItems: count },
  ...{ minProperties: count, maxProperties: count, minContains: count, maxContains: count },
  multipleOf: fc.constantFrom(0.5, 2),
  pattern: fc.constantFrom('^a', '^.$'),
  uniqueItems: fc.boolean(),
  required: keys,
  dependentRequired: fc.record({ a: keys }, { noNullPrototype: true }),
});

const { schema } = fc.letrec((tie) => {
  const inner = fc.oneof({ weight: 8, arbitrary: tie('schema') }, fc.boolean());
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const nested = oneOfKeywords({
    ...{ allOf: several, anyOf: several, oneOf: several, not: inner },
    ...{ items: inner, prefixItems: several, additionalProperties: inner, propertyNames: inner },
    properties: fc.dictionary(key, inner, { maxKeys: 2, noNullPrototype: true }),
    patternProperties: inner.map((each) => ({ '^a': each })),
  });
  const condition = fc
    .tuple(inner, inner, inner)
    .map((three) =>
      Object.fromEntries(['if', 'then', 'else'].map((name, at) => [name, three[at]])),
    );
  // With no `maxContains`, Ajv lets an empty list pass where the one before it did.
  const contains = fc
    .tuple(inner, plain)
    .map(([each, other]) => ({ allOf: [{ contains: each, maxContains: 9, ...other }] }));
  const keyword = fc.oneof({ maxDepth: 2 }, plain, nested, nested, condition, contains);
  return { schema: fc.array(keyword, { maxLength: 3 }).map((all) => Object.assign({}, ...all)) };
});

const ajv = createAjv();
const values = fc.array(value, { minLength: 20, maxLength: 20 });

test("each keyword gives Ajv's verdict", () => {
  const property = fc.property(schema, values, (rules, all) => {
    const validate = compileSchema(rules, ajv);
    const { evaluate } = createScope({ prefix: '' });
    expect(all.map((each) => evaluate(rules, each).surelyPasses)).toEqual(
      all.map((each) => validate(each)),
    );
  });
  fc.assert(property, FUZZ);
});

test('a rule that is left to the server never makes a value fail that passes with it', () => {
  const property = fc.property(schema, values, fc.infiniteStream(fc.nat(3)), (rules, all, dice) => {
    const leave = (_, node) =>
      Array.isArray(node?.required) && dice.next().value === 0
        ? { ...node, required: [], 'x-unsure': true }
        : node?.pattern === '^a'
          ? { ...node, pattern: '(' }
          : node;
    const loosened = JSON.parse(JSON.stringify(rules), leave);
    const { evaluate } = createScope({ prefix: '' });
    const accepted = all.filter((each) => !evaluate(rules, each).fails);
    expect(accepted.filter((each) => evaluate(loosened, each).fails)).toEqual([]);
  });
  fc.assert(property, FUZZ);
});
