import { type } from 'arktype';
import { describe, expect, test, vi } from 'vitest';
import {
  addGlobalDefs,
  explainJSONSchema,
  getGlobalDefs,
  iso,
  toJSONSchema,
  toJSONSchemaDefs,
} from './index.js';

function convert(schema, options) {
  const { $schema: _uri, ...rest } = toJSONSchema(schema, options);
  return rest;
}
const lost = (schema, options) =>
  explainJSONSchema(schema, options).losses.map(({ path, rule }) => [...path, rule].join(' '));
const OUTPUT = { typeMode: 'output' };
const VALIDATE = { purpose: 'validate' };

describe('a document', () => {
  test.each([
    ['1 <= string <= 5', { type: 'string', minLength: 1, maxLength: 5 }],
    ['number % 2 > 0', { type: 'integer', multipleOf: 2, exclusiveMinimum: 0 }],
    ['boolean', { type: 'boolean' }],
    ["'a' | 'b' | null", { anyOf: [{ type: 'string', enum: ['a', 'b'] }, { type: 'null' }] }],
    ['string | undefined', { type: 'string' }],
    ['string.url', { type: 'string', format: 'uri' }],
    ['string.email', { type: 'string', format: 'email', pattern: expect.any(String) }],
    ['string.date.iso', { type: 'string', pattern: expect.any(String) }],
    ['Date', { type: 'string', format: 'date-time' }],
    ['File', { type: 'string', format: 'binary' }],
    ['string.trim |> string > 0', { type: 'string', minLength: 1 }],
    ['Record<string, number>', { type: 'object', additionalProperties: { type: 'number' } }],
  ])('describes %s', (definition, expected) => {
    expect(convert(type(definition))).toEqual(expected);
  });

  test('asks for the number that a coercion makes', () => {
    const page = type('unknown').pipe(Number).to('number >= 1');
    expect(convert(page)).toEqual({ type: 'number', minimum: 1 });
  });

  test('keeps metadata, once', () => {
    const meta = { title: 'Id', description: 'an id', examples: [1], deprecated: true, 'x-db': 1 };
    expect(convert(type('number | null').configure(meta))).toEqual({
      anyOf: [{ type: 'number' }, { type: 'null' }],
      ...meta,
    });
    expect(convert(type('string.trim').label('Name'))).toEqual({ type: 'string', title: 'Name' });
  });

  test('shows a default as it travels, unless it varies', () => {
    const { properties } = convert(
      type({ a: 'bigint = 1n', b: 'string[] = []', c: type.Date.default(() => new Date()) }),
    );
    expect(Object.values(properties).map((each) => each.default)).toEqual(['1', [], undefined]);
  });

  test('gives an iso date its pattern and its format', () => {
    const { schema, losses } = explainJSONSchema(iso({ time: false }));
    expect(new RegExp(schema.pattern, 'u').test('2024-02-29')).toBe(true);
    expect([schema.format, losses]).toEqual(['date', []]);
  });
});

describe('typeMode', () => {
  test('a pipe has its first type as input and its last as output', () => {
    const price = type('string.numeric.parse').to('number <= 100');
    expect(convert(price)).toEqual({ type: 'string', pattern: expect.any(String) });
    expect(convert(price, OUTPUT)).toEqual({ type: 'number', maximum: 100 });
  });

  test('a default makes a key required in output, and undefined makes one optional', () => {
    const schema = type({ a: 'number = 1', b: 'string | undefined' });
    expect(convert(schema).required).toEqual(['b']);
    expect(convert(schema, OUTPUT).required).toEqual(['a']);
  });

  test('an object that deletes keys is open in input and closed in output', () => {
    const schema = type({ '+': 'delete', a: 'string' });
    expect(convert(schema).additionalProperties).toBeUndefined();
    expect(convert(schema, OUTPUT).additionalProperties).toBe(false);
  });
});

test('each target has its own tuples and bounds', () => {
  expect(convert(type(['string']), { target: 'draft-07' }).items).toEqual([{ type: 'string' }]);
  expect(convert(type('number > 0 | null'), { target: 'openapi-3.0' })).toEqual({
    type: 'number',
    minimum: 0,
    exclusiveMinimum: true,
    nullable: true,
  });
});

describe('losses', () => {
  const schema = type({ tags: type.string.narrow(() => true).array(), at: "Date > d'2020-01-01'" });

  test('have the path of their rule, and are fewer for a validator', () => {
    expect(lost(schema)).toEqual(['tags * narrow', 'at after']);
    expect(lost(schema, VALIDATE)).toEqual(['tags * narrow']);
  });

  test('include a result that nothing describes', () => {
    const length = type.string.pipe((text) => text.length);
    expect(lost(length, OUTPUT)).toEqual(['pipe']);
    expect(lost(length.to('number'), OUTPUT)).toEqual([]);
  });

  test('include a date that a recursion wants from parsed text, where nothing revives it', () => {
    const parsed = type('string.json.parse');
    const { Event } = type.module({ Event: { at: 'Date', 'next?': 'Event' } });
    expect(lost(parsed.to(Event), VALIDATE)).toEqual(['string.json.parse']);
    const { schema, losses } = explainJSONSchema(parsed.to({ at: 'Date' }), VALIDATE);
    expect([schema['x-after'].schema.properties.at, losses]).toEqual([{ not: {} }, []]);
  });

  test('warn or throw as errorMode asks', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    toJSONSchema(schema, { errorMode: 'warn' });
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
    expect(() => toJSONSchema(schema, { errorMode: 'throw' })).toThrow('tags.*: narrow');
  });
});

describe('definitions', () => {
  const Role = type("'admin' | 'guest'");
  const User = type({ role: Role.or('null') });
  const Post = type({ by: User });

  test('are found by reference, also inside a union, and only those reached are emitted', () => {
    const { $defs, properties } = convert(type({ by: User }), {
      definitions: { User, Role, Other: type({ x: '1' }) },
    });
    expect(properties.by).toEqual({ $ref: '#/$defs/User' });
    expect(Object.keys($defs)).toEqual(['User', 'Role']);
    expect($defs.User.properties.role.anyOf[0]).toEqual({ $ref: '#/$defs/Role' });
  });

  test('do not name a type that is derived from them', () => {
    const derived = type({ a: User.describe('a user'), b: User.pipe((user) => user) });
    const { $defs } = convert(derived, { definitions: { User } });
    expect($defs).toEqual({ User: convert(User) });
  });

  test('become OpenAPI components', () => {
    const overrideRef = ({ referenceId }) => `#/components/schemas/${referenceId}`;
    const components = toJSONSchemaDefs({ User, Post }, { overrideRef });
    expect(components.Post.properties.by).toEqual({ $ref: '#/components/schemas/User' });
    expect(components.User).toEqual(convert(User));
  });

  test('of a cycle take their names from its scope', () => {
    const types = type.module({ Folder: { files: 'Doc[]' }, Doc: { 'in?': 'Folder' } });
    expect(Object.keys(convert(types.Folder.array()).$defs).sort()).toEqual(['Doc', 'Folder']);
    expect(convert(type({ 'next?': 'this' })).properties.next).toEqual({ $ref: '#' });
  });

  test('can be global', () => {
    const Money = type({ cents: 'number.integer' });
    addGlobalDefs({ Money });
    expect(getGlobalDefs()).toEqual({ Money });
    expect(convert(Money.array()).items).toEqual({ $ref: '#/$defs/Money' });
  });
});

test('overrideSchema replaces a node, and its losses with it', () => {
  const Even = type.number.narrow((number) => number % 2 === 0);
  const overrideSchema = ({ schema, jsonSchema }) =>
    schema.equals(Even) ? { ...jsonSchema, multipleOf: 2 } : undefined;
  const { schema, losses } = explainJSONSchema(type({ a: Even }), { overrideSchema });
  expect([schema.properties.a, losses]).toEqual([{ type: 'number', multipleOf: 2 }, []]);
});

test('a value that is no type is refused', () => {
  expect(() => toJSONSchema({ a: 'string' })).toThrow('no schema that @samewise/arktype converts');
});
