import * as forArk from '@samewise/arktype';
import { procedure } from '@samewise/core';
import { createConverter } from '@samewise/schema';
import * as forValibot from '@samewise/valibot';
import * as forZod from '@samewise/zod';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { get, read } from '../support/http.js';

function convert(schema, typeMode) {
  const adapter = { zod: forZod, valibot: forValibot, arktype: forArk }[schema['~standard'].vendor];
  const { $schema, ...node } = adapter.toJSONSchema(schema, { typeMode });
  return node;
}

const TEXT = { type: 'string' };
const TEXTS = { type: 'array', items: TEXT };
const TEXT_OR_NULL = { anyOf: [TEXT, { type: 'null' }] };

describe('a default', () => {
  test.each([
    ['v.nullish', v.nullish(v.string(), null), null],
    ['v.nullish with text', v.nullish(v.string(), 'a'), 'a'],
    ['v.optional of v.nullable', v.optional(v.nullable(v.string()), null), null],
    ['v.nullable of v.optional', v.nullable(v.optional(v.string(), 'a')), 'a'],
    ['v.nullish of v.nullable', v.nullish(v.nullable(v.string()), null), null],
    ['nullish().default()', z.string().nullish().default(null), null],
    ['default().nullable()', z.string().default('a').nullable(), 'a'],
    ['Zod Mini', mini.nullable(mini._default(mini.string(), 'a')), 'a'],
  ])('sits on the whole value: %s', (_, schema, value) => {
    expect(convert(schema, 'input')).toEqual({ ...TEXT_OR_NULL, default: value });
  });

  test("sits on the whole value of ArkType's key", () => {
    const schema = type({ a: 'string | null = null', b: ['string[]', '=', () => []] });
    expect(convert(schema, 'input').properties).toEqual({
      a: { ...TEXT_OR_NULL, default: null },
      b: { ...TEXTS, default: [] },
    });
  });

  const point = { x: z.number(), y: z.number() };
  test.each([
    ['a list', z.array(z.string()), []],
    ['refined items', z.array(z.string().refine(Boolean)), ['a']],
    ['a refined list', z.array(z.string()).refine(Boolean), []],
    ['a record', z.record(z.string(), z.string().refine(Boolean)), {}],
    ['keys in another order', z.object(point), { y: 1, x: 2 }],
    ['a transform', z.string().transform((text) => text.length), 0],
    ['a stringbool', z.stringbool(), false],
    ['a pattern', z.string().regex(/a/), 'a'],
  ])('that fits is no option of the result: %s', (_, schema, value) => {
    const expected = { ...convert(schema, 'output'), default: value };
    expect(convert(schema.default(value), 'output')).toEqual(expected);
    expect(convert(schema.catch(value), 'output')).toEqual(expected);
  });

  test.each([
    ['a list', v.array(v.string()), []],
    ['a picklist', v.picklist(['a', 'b']), 'a'],
    ['a bound', v.pipe(v.number(), v.minValue(1)), 1],
    ['null', v.nullable(v.string()), null],
    ['an object', v.object({ a: v.string() }), { a: 'b' }],
  ])("that fits is no option of a Valibot fallback's result: %s", (_, schema, value) => {
    const expected = { ...convert(schema, 'output'), default: value };
    expect(convert(v.fallback(schema, value), 'output')).toEqual(expected);
  });

  test.each([
    ['too short', z.array(z.string()).min(1).default([]), []],
    ['a missing key', z.object({ a: z.string().default('a') }).default({}), {}],
    ['an unknown key', z.object({}).default({ a: 1 }), { a: 1 }],
    ['a pattern', z.string().regex(/a/).default('b'), 'b'],
    ['too small', v.fallback(v.pipe(v.number(), v.minValue(1)), 0), 0],
    ['no integer', v.fallback(v.pipe(v.number(), v.integer()), 0.5), 0.5],
  ])('that breaks a rule is an option of the result: %s', (_, schema, value) => {
    expect(convert(schema, 'output').anyOf[1]).toEqual({ const: value });
  });

  test('that is the result of a transform is not shown as an input', () => {
    expect(convert(z.string().transform(Number).default(3), 'input')).toEqual(TEXT);
  });
});

describe('a Standard JSON Schema', () => {
  const offering = (offered, schema) => {
    const jsonSchema = ({ target }) => {
      if (target !== offered) throw new Error(`No ${target}.`);
      return schema;
    };
    const standard = { version: 1, vendor: 'other', validate: (value) => ({ value }) };
    return { '~standard': { ...standard, jsonSchema: { input: jsonSchema, output: jsonSchema } } };
  };

  test('that offers only draft-07 is used', async () => {
    const query = offering('draft-07', {
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'object',
      properties: { pair: { type: 'array', items: [{ $ref: '#/definitions/N' }, TEXT] } },
      definitions: { N: { type: 'number' } },
    });
    const handler = procedure({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('pair=1&pair=2')))).body).toEqual({ pair: [1, '2'] });
    expect(handler.jsonSchemas({ errorMode: 'throw' }).query.properties.pair).toEqual({
      type: 'array',
      prefixItems: [{ $ref: '#/$defs/N' }, TEXT],
    });
  });

  test('that offers no known target is a loss', () => {
    const handler = procedure({ query: offering('draft-04', {}), handle() {} });
    expect(() => handler.jsonSchemas({ errorMode: 'throw' })).toThrow('No draft-2020-12.');
  });
});

describe('the driver', () => {
  const { explainJSONSchema } = createConverter({
    name: 'rows that fail',
    owns: () => true,
    typeOf: (node) => node.type,
    nodes: {
      list: (kit, node) => kit.array(kit.convert(node.item)),
      broken() {
        throw new Error('Out of order.');
      },
    },
  });

  test.each([
    ['broken', 'It was not converted. Out of order.'],
    ['novel', 'This type is newer than the adapter.'],
  ])('lists a %s node as undescribed, and converts the rest', (type, message) => {
    const { schema, losses } = explainJSONSchema({ type: 'list', item: { type } });
    expect(schema).toMatchObject({ type: 'array', items: {} });
    expect(losses).toEqual([{ path: ['*'], rule: type, message, undescribed: true }]);
  });

  test("lets a hook's own error through", () => {
    const error = new Error('Mine.');
    const overrideSchema = () => {
      throw error;
    };
    const list = { type: 'list', item: { type: 'novel' } };
    expect(() => explainJSONSchema(list, { overrideSchema })).toThrow(error);
  });
});
