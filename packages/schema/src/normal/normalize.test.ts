import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { normalize } from './normalize.js';

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const kinds = (form) => form.alternatives.map(({ kind }) => kind);
const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });

describe('a scalar', () => {
  test.each([
    [{ type: 'string' }, 'string'],
    [{ type: 'integer' }, 'number'],
    [{ const: null }, 'null'],
    [{ enum: [true, false] }, 'boolean'],
    [{ type: 'string', 'x-native': 'date' }, 'date'],
    [{ type: 'string', 'x-native': 'bigint' }, 'bigint'],
    [{ type: 'object', 'x-native': 'file' }, 'file'],
    [{ type: 'string', format: 'binary' }, 'file'],
  ])('%j has the kind %s', (schema, kind) => {
    expect(normalize(schema)).toMatchObject({ type: 'scalar', kind, schema });
  });

  test('is an integer only where no other number passes', () => {
    expect(normalize({ type: 'number', allOf: [{ type: 'integer' }] }).isInteger).toBe(true);
    expect(normalize({ type: ['integer', 'number'] }).isInteger).toBe(false);
  });

  test('has the tightest bounds, the outermost words and the common values', () => {
    const inner = { type: 'number', minimum: 2, maximum: 9, description: 'In', enum: [2, 3, 4] };
    const form = normalize({ description: 'Out', maximum: 5, allOf: [inner, { enum: [4, 3] }] });
    expect(form.keywords).toMatchObject({ minimum: 2, maximum: 5, description: 'Out' });
    expect(form.values).toEqual([3, 4]);
  });
});

describe('an object', () => {
  test('has properties, required keys, patterns and a rest', () => {
    const form = normalize({
      ...object({ a: { type: 'string' } }),
      patternProperties: { '^x': { type: 'number' } },
      additionalProperties: { type: 'boolean' },
    });
    expect(form.type).toBe('object');
    expect(form.properties.get('a').kind).toBe('string');
    expect(form.required).toEqual(new Set(['a']));
    expect(form.patterns.get('^x').kind).toBe('number');
    expect(form.rest.kind).toBe('boolean');
    expect(normalize({ type: 'object' }).rest).toBeUndefined();
  });

  test('merges allOf, key by key', () => {
    const { properties, required } = normalize({
      $defs: { Base: object({ id: { type: 'number' } }) },
      allOf: [ref('Base'), { properties: { id: { minimum: 1 }, constructor: { type: 'string' } } }],
      required: ['constructor'],
    });
    expect(properties.get('id').keywords).toEqual({ type: 'number', minimum: 1 });
    expect(properties.get('constructor').schema).toEqual({ type: 'string' });
    expect(required).toEqual(new Set(['id', 'constructor']));
  });

  test('holds a key to the patterns, and to the rest of a side that does not declare it', () => {
    const { properties } = normalize({
      ...object({ a: true, x: true }),
      allOf: [{ patternProperties: { '^x': { type: 'number' } }, additionalProperties: false }],
    });
    expect(kinds(properties.get('a'))).toEqual([]);
    expect(kinds(properties.get('x'))).toEqual(['number']);
  });

  test('compares listed values by their content', () => {
    const form = normalize({ const: { a: 1, b: [2] }, allOf: [{ enum: [{ b: [2], a: 1 }] }] });
    expect(form.values).toEqual([{ a: 1, b: [2] }]);
  });
});

test('a list has one form for every item, and a tuple one for each position', () => {
  const list = normalize({ type: 'array', items: { type: 'string' } });
  expect([list.type, list.positions, list.at(7).kind]).toEqual(['list', 0, 'string']);

  const tuple = normalize({
    type: 'array',
    prefixItems: [{ type: 'number' }],
    items: false,
    allOf: [{ items: { minimum: 1 } }],
  });
  expect([tuple.type, tuple.positions]).toEqual(['tuple', 1]);
  expect(tuple.at(0).keywords).toEqual({ type: 'number', minimum: 1 });
  expect(tuple.at(1).alternatives).toEqual([]);
});

test('a schema that names no kind is anything, and may be read as one kind', () => {
  expect(normalize(true)).toMatchObject({ type: 'anything', kind: undefined, schema: {} });
  const form = normalize({ required: ['a'] }).as('object');
  expect(form.required).toEqual(new Set(['a']));
  expect(form.schema).toEqual({ type: 'object', required: ['a'] });
});

test.each([false, { not: {} }, { enum: [] }, { type: 'string', allOf: [{ type: 'null' }] }])(
  '%j is a union of nothing',
  (schema) => {
    expect(normalize(schema)).toMatchObject({ type: 'union', alternatives: [], options: [] });
  },
);

describe('a union', () => {
  test('of types has an alternative for each, with that type alone', () => {
    const { type, alternatives } = normalize({ type: ['integer', 'null'], minimum: 1 });
    expect(type).toBe('union');
    expect(alternatives.map(({ schema }) => schema.type)).toEqual(['integer', 'null']);
  });

  test.each([
    [{ type: ['string', 'null'], format: 'binary' }, ['file', 'null']],
    [{ format: 'binary', anyOf: [{ type: 'string' }, { type: 'null' }] }, ['file', 'null']],
    [{ type: ['string', 'null'], 'x-native': 'date' }, ['date', 'null']],
    [{ enum: ['a', 1] }, ['string', 'number']],
  ])('%j has the kinds %j', (schema, expected) => {
    expect(kinds(normalize(schema))).toEqual(expected);
  });

  test('keeps its options as written, and spells them out as alternatives', () => {
    const $defs = { Id: { type: ['string', 'number'] } };
    const form = normalize({ $defs, description: 'An id', anyOf: [ref('Id'), { type: 'null' }] });
    expect(form.options.map(({ type }) => type)).toEqual(['reference', 'scalar']);
    expect(kinds(form)).toEqual(['string', 'number', 'null']);
  });

  test('gives each alternative what stands beside it', () => {
    const anyOf = [{ required: ['a'] }, { required: ['b'] }];
    const { options } = normalize({ ...object({ id: true }), anyOf, 'x-blame': 'none' });
    expect(options.map(({ required }) => [...required])).toEqual([
      ['id', 'a'],
      ['id', 'b'],
    ]);
    expect(options[0].schema).toEqual({ allOf: [object({ id: true }), { required: ['a'] }] });
  });

  test('keeps the meaning of unevaluatedProperties beside it', () => {
    const anyOf = [object({ a: true }), object({ b: true })];
    const [{ schema }] = normalize({ anyOf, unevaluatedProperties: false }).alternatives;
    const passes = new Ajv2020({ strict: false }).compile(schema);
    expect([{ a: 1 }, { b: 1 }, { a: 1, c: 1 }].map((value) => passes(value))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('lists the members of its objects as one', () => {
    const anyOf = [object({ a: { type: 'string' }, b: true }), object({ a: { type: 'number' } })];
    const { members } = normalize({ anyOf: [...anyOf, { type: 'null' }] });
    expect(members.map(({ name, form, isRequired }) => [name, kinds(form), isRequired])).toEqual([
      ['a', ['string', 'number'], true],
      ['b', [undefined], false],
    ]);
  });

  test('that is intersected with many others stays small', () => {
    const allOf = Array.from({ length: 40 }, (_, index) => ({
      anyOf: [{ required: [`a${index}`] }, { required: [`b${index}`] }],
    }));
    expect(normalize({ type: 'object', allOf }).alternatives).toHaveLength(1024);
  });
});

describe('a discriminator', () => {
  const cat = object({ v: { const: '1' }, kind: { enum: ['cat', 'lion'] }, says: { const: 'a' } });
  const dog = object({ v: { const: '1' }, kind: { const: 'dog' }, says: { const: 'b' } });

  test('is the first tag that tells the options apart, and maps to them as written', () => {
    const oneOf = [ref('Cat'), ref('Dog'), { type: 'null' }];
    const { property, mapping } = normalize({ $defs: { Cat: cat, Dog: dog }, oneOf }).discriminator;
    expect(property).toBe('kind');
    expect([...mapping].map(([tag, form]) => `${tag} ${form.ref}`)).toEqual([
      'cat #/$defs/Cat',
      'lion #/$defs/Cat',
      'dog #/$defs/Dog',
    ]);
  });

  test.each([{ discriminator: { propertyName: 'says' } }, { 'x-blame': { key: 'says' } }])(
    'is the tag that %j names',
    (hint) => {
      expect(normalize({ oneOf: [cat, dog], ...hint }).discriminator.property).toBe('says');
    },
  );

  test.each([
    ['shares a value', object({ kind: { const: 'cat' } })],
    ['may leave it out', { ...dog, required: [] }],
    ['takes any text', object({ kind: { type: 'string' } })],
    ['has a number', object({ kind: { const: 1 } })],
    ['is no object', { type: 'string' }],
    ['declares it in a part only', { anyOf: [dog, { type: 'object', required: ['kind'] }] }],
  ])('is missing where an option %s', (_, other) => {
    expect(normalize({ anyOf: [cat, other] }).discriminator).toBeUndefined();
  });
});

describe('a reference', () => {
  const document = { $defs: { Name: { type: 'string' } } };

  test.each([
    ref('Name'),
    { ...ref('Name'), title: 'A' },
    { allOf: [ref('Name')], description: 'A' },
    { ...ref('Name'), ...document },
  ])('%j stays one', (schema) => {
    const form = normalize(schema, { document });
    expect([form.type, form.ref, form.target.kind]).toEqual([
      'reference',
      '#/$defs/Name',
      'string',
    ]);
  });

  test('with a rule beside it is merged', () => {
    const form = normalize({ ...ref('Name'), minLength: 1 }, { document });
    expect([form.type, form.keywords]).toEqual(['scalar', { type: 'string', minLength: 1 }]);
  });

  test('that leads nowhere is anything', () => {
    expect(normalize(ref('Gone'), { document }).target.type).toBe('anything');
  });

  test('that recurs comes back to the same form', () => {
    const tree = normalize(object({ children: { type: 'array', items: { $ref: '#' } } }));
    expect(tree.properties.get('children').at(0).target).toBe(tree);
  });

  test('to its own union adds no alternative', () => {
    expect(kinds(normalize({ anyOf: [{ $ref: '#' }, { type: 'null' }] }))).toEqual(['null']);
  });
});

test('x-reads stands in for its node only where text is read', () => {
  const schema = { 'x-reads': { type: 'number' } };
  expect(normalize(schema).type).toBe('anything');
  expect(normalize(schema, { isReading: true }).kind).toBe('number');
});
