import { expect, test } from 'vitest';
import { createDice } from './dice.js';
import { generate } from './generate.js';

function samples(schema) {
  const dice = createDice(1, 'generate');
  return Array.from({ length: 100 }, () => generate(schema, dice));
}

test('a default that is a list is offered whole', () => {
  const values = samples({ type: 'array', items: { type: 'string' }, default: ['x', 'y'] });
  expect(values.filter((value) => !Array.isArray(value))).toEqual([]);
  expect(values).toContainEqual(['x', 'y']);
});

test('each option is reached, through references and with what stands beside it', () => {
  const values = samples({
    $defs: { Tag: { enum: ['a', 'b', 1] } },
    type: ['string', 'null'],
    anyOf: [{ $ref: '#/$defs/Tag' }, { type: 'null' }],
  });
  expect(new Set(values)).toEqual(new Set(['a', 'b', null]));
});

test('what a step leads to is tried as input', () => {
  const after = { steps: [{ name: 'trim' }], schema: { const: 'rare' } };
  expect(samples({ type: 'string', 'x-after': after })).toContain('rare');
});
