import { describe, expect, test } from 'vitest';
import { addLoss, setName } from '../model/tags.js';
import { publish, publishAll } from './publish.js';

const MODE = { target: 'draft-2020-12', purpose: 'document' };
const object = (properties) => ({ type: 'object', properties });
const named = (name, type) => setName({ type }, name);

function convert(draft, options = {}) {
  const { $schema, ...schema } = publish(draft, { ...MODE, ...options }).schema;
  return schema;
}

describe('definitions', () => {
  test('only reachable ones are kept', () => {
    const $defs = { A: { type: 'string' }, B: { type: 'number' } };
    expect(convert({ items: { $ref: '#/$defs/A' }, $defs }).$defs).toEqual({ A: $defs.A });
  });

  test('equal ones are shared, and unequal ones with one name are both kept', () => {
    const draft = object({
      a: named('Id', 'string'),
      b: named('Id', 'number'),
      c: named('Id', 'string'),
    });
    const [first, second] = [{ $ref: '#/$defs/Id' }, { $ref: '#/$defs/Id_2' }];
    expect(convert(draft)).toEqual({
      ...object({ a: first, b: second, c: first }),
      $defs: { Id: { type: 'string' }, Id_2: { type: 'number' } },
    });
  });

  test('a bare # becomes a component, and an output twin gets its own name', () => {
    const { roots, definitions } = publishAll(
      [
        { schema: object({ next: { $ref: '#' } }) },
        { schema: named('Id', 'string') },
        { schema: named('Id', 'number'), variant: 'Output' },
      ],
      { ...MODE, address: ({ name }) => `#/components/schemas/${name}` },
    );
    expect(Object.keys(definitions)).toEqual(['Schema', 'Id', 'IdOutput']);
    expect(definitions.Schema.properties.next).toEqual({ $ref: '#/components/schemas/Schema' });
    expect(roots[0]).toEqual(definitions.Schema.properties.next);
  });
});

test.each(['draft-2020-12', 'draft-07', 'openapi-3.0'])(
  'keys inside data stay data in %s',
  (target) => {
    const data = { $ref: '#', id: 1, const: 1, properties: { 'x-checks': 1 } };
    const text = { type: 'string' };
    const draft = {
      ...object({ $ref: text, id: text, properties: text, const: text }),
      default: data,
    };
    expect(convert(draft, { target })).toEqual(draft);
  },
);

test('a loss is reported at each path that reaches it', () => {
  const lossy = setName(addLoss({ type: 'string' }, 'refine', 'Custom'), 'Name');
  const draft = object({
    a: lossy,
    b: { items: { prefixItems: [{}, lossy] } },
    self: { $ref: '#' },
  });
  const { losses, schema } = publish(draft, MODE);
  expect(losses.map(({ path }) => path)).toEqual([['a'], ['b', '*', 1]]);
  expect(JSON.stringify(schema)).not.toContain('x-samewise');
});

test.each([
  [{ type: ['string', 'null'] }, { type: 'string', nullable: true }],
  [
    { anyOf: [{ type: 'string', enum: ['a'] }, { type: 'null' }] },
    { type: 'string', nullable: true, enum: ['a', null] },
  ],
  [{ exclusiveMinimum: 0 }, { minimum: 0, exclusiveMinimum: true }],
  [{ const: 1 }, { enum: [1] }],
  [{ examples: [1, 2] }, { example: 1 }],
])('OpenAPI 3.0 has its own words for %j', (draft, lowered) => {
  expect(convert(draft, { target: 'openapi-3.0' })).toEqual(lowered);
});

test('a tuple is exact in draft-07, and a loss in OpenAPI 3.0', () => {
  const items = [{ type: 'string' }, { type: 'number' }];
  const tuple = { type: 'array', prefixItems: items, items: false };
  expect(convert(tuple, { target: 'draft-07' })).toEqual({
    type: 'array',
    items,
    additionalItems: false,
  });
  expect(publish(tuple, { ...MODE, target: 'openapi-3.0' })).toEqual({
    schema: { type: 'array', items: { anyOf: items }, maxItems: 2 },
    losses: [expect.objectContaining({ path: [], rule: 'prefixItems' })],
  });
});
