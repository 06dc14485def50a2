import { type } from 'arktype';
import { configure } from 'arktype/config';
import { expect, test } from 'vitest';
import { toJSONSchema, withArk } from './index.js';

// ArkType throws here if importing the adapter has made a type.
configure({ onUndeclaredKey: 'delete', exactOptionalPropertyTypes: false, jitless: true });

test('conversion follows the global configuration', () => {
  const schema = type({ a: 'number = 1', 'b?': 'string' });
  expect(toJSONSchema(schema, { typeMode: 'output' })).toMatchObject({
    properties: { a: { type: 'number' }, b: { type: 'string' } },
    required: ['a'],
    additionalProperties: false,
  });
});

test('a result keeps undeclared keys where a type overrides that configuration', async () => {
  const output = type({ open: { '+': 'ignore', a: '1' }, closed: { a: '1' } });
  const member = { a: 1, b: 2 };
  const handler = withArk({ output, handle: () => ({ open: member, closed: member }) });
  expect(await handler.fn()).toEqual({ open: member, closed: { a: 1 } });
});
