import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ } from '../../../../tests/support/fuzz.js';
import { kindOf } from './alternatives.js';
import { normalize } from './normalize.js';

const SCALARS = [null, true, 0, 1, 1.5, '', 'a', 'ab'];
const OBJECTS = [
  {},
  { a: 1 },
  { a: 'a' },
  { b: null },
  { a: 1, b: 'a' },
  { a: { a: 1 } },
  { c: 1 },
];
const VALUES = [...SCALARS, ...OBJECTS, [], [1], ['a'], [1, 'a'], [[1]], [{ a: 1 }, null]];
const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];

/** A copy, so that equal values are not identical. */
const value = fc.constantFrom(...VALUES).map((each) => structuredClone(each));
const key = fc.constantFrom('a', 'b');

/** Schemas up to a depth. `here` refers to what may apply to the same value, `below` to a member. */
function schemas(depth, unions, here, below) {
  const leaves = [
    fc.record({ type: fc.constantFrom(...TYPES, 'object', 'object', 'array') }),
    fc.record({ type: fc.subarray(TYPES, { minLength: 2 }) }),
    fc.record({ const: value }),
    fc.record({ enum: fc.array(value, { minLength: 1, maxLength: 8 }) }),
    fc.record({ required: fc.tuple(key) }),
    fc.constantFrom({ minimum: 1 }, { maxLength: 1 }, { minItems: 1 }, { description: 'A' }),
    ...here.map((name) => fc.constant({ $ref: `#/$defs/${name}` })),
  ];
  if (depth === 0) return fc.oneof(...leaves, fc.boolean());
  const same = schemas(depth - 1, unions, here, below);
  const member = schemas(depth - 1, unions, below, below);
  const some = fc.array(same, { minLength: 1, maxLength: 3 });
  const keyword = fc.oneof(
    ...leaves,
    ...['allOf', ...unions].map((name) => ({ arbitrary: fc.record({ [name]: some }), weight: 3 })),
    { arbitrary: fc.record({ properties: fc.dictionary(key, member) }), weight: 3 },
    fc.record({ patternProperties: fc.record({ '^b': member }) }),
    fc.record({ additionalProperties: member }),
    fc.record({ prefixItems: fc.tuple(member) }),
    fc.record({ items: member }),
    fc.record({ not: same }),
  );
  return fc
    .array(keyword, { minLength: 1, maxLength: 3 })
    .map((parts) => Object.assign({}, ...parts));
}

/** Documents whose definitions recur only through members, as Ajv needs. */
function documents(...unions) {
  const all = ['A', 'B'];
  const $defs = fc.record({ A: schemas(1, unions, [], all), B: schemas(1, unions, ['A'], all) });
  return fc
    .tuple(schemas(2, unions, all, all), $defs)
    .map(([root, $defs]) => JSON.parse(JSON.stringify({ ...root, $defs })));
}

/** Says whether a value passes a schema whose references point into a document. */
function judgeFor({ $defs }) {
  const ajv = new Ajv2020({
    strict: false,
    meta: false,
    validateSchema: false,
    allErrors: true,
    code: { optimize: false },
  });
  // Ajv's tracking of evaluated keys throws on some patterns beside a union.
  ajv.opts.unevaluated = false;
  const compiled = new Map();
  return (schema, value) => {
    const text = JSON.stringify(schema);
    if (!compiled.has(text)) compiled.set(text, ajv.compile({ $defs, allOf: [schema] }));
    return compiled.get(text)(value);
  };
}

test('a value passes a schema exactly when it passes an alternative, which has its kind', () => {
  const property = fc.property(documents('anyOf'), (document) => {
    const passes = judgeFor(document);
    const { alternatives } = normalize(document);
    for (const value of VALUES) {
      const passed = alternatives.filter(({ schema }) => passes(schema, value));
      expect([value, passed.length > 0]).toEqual([value, passes(document, value)]);
      for (const { kind = kindOf(value) } of passed) expect(kind).toBe(kindOf(value));
    }
  });
  fc.assert(property, FUZZ);
});

test('a value that passes a schema fits the form of some alternative, at every depth', () => {
  function fits(form, value) {
    return form.alternatives.some((given) => {
      const each = given.type === 'anything' ? given.as(kindOf(value)) : given;
      if (each.kind !== kindOf(value)) return false;
      if (each.isInteger && !Number.isInteger(value)) return false;
      const texts = each.values?.map((listed) => JSON.stringify(listed));
      if (texts && !texts.includes(JSON.stringify(value))) return false;
      if (each.kind === 'array') return value.every((item, index) => fits(each.at(index), item));
      if (each.kind !== 'object') return true;
      const patternOf = (name) => (name === 'b' ? each.patterns.get('^b') : undefined);
      const formOf = (name) => each.properties.get(name) ?? patternOf(name) ?? each.rest;
      return (
        [...each.required].every((name) => name in value) &&
        Object.keys(value).every((name) => !formOf(name) || fits(formOf(name), value[name]))
      );
    });
  }

  const property = fc.property(documents('anyOf', 'oneOf'), (document) => {
    const passes = judgeFor(document);
    const form = normalize(document);
    expect(VALUES.filter((value) => passes(document, value) && !fits(form, value))).toEqual([]);
  });
  fc.assert(property, FUZZ);
});
