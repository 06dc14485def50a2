import { type } from 'arktype';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { createBuilder, UUID } from '../rows.js';
import { subject } from './index.js';

const TREE = `type({ a: 'string.trim', 'next?': 'this' })`;
const BY_ID = `type({ k: '1', a: 'Record<string.uuid, number>' }).or({ k: '2', a: 'string' })`;

// Such types are too odd for the catalogue, where they would be composed again.
test.each([
  ['messages', `type(/a/).message('«No a»').to(${TREE})`, ''],
  ['messages', `type(/a/).message('«No a»', 'pattern').to({ '+': 'delete', a: 'string' })`, ''],
  ['loss-listed', `type({ a: 'string' }).to({ '+': 'delete', a: 'bigint' })`, { a: '2' }],
  ['loss-listed', `type({ '+': 'delete', a: 'bigint' }).to({ a: 'string' })`, { a: '2' }],
  [
    'messages',
    `type('Set').or(['string']).describe('«a list»').message('«One»', 'exactLength').or('null')`,
    [],
  ],
  [
    'issue-paths',
    `type({ a: 'Set' }).to({ a: type({ a: '12n', b: '1' }).or({ a: 'number', c: '1' }) })`,
    { a: { a: '2' } },
  ],
  [
    'output',
    `type({ a: 'string.integer.parse' }).and({ '[string]': 'string.capitalize' })`,
    { a: '10' },
  ],
  ['no-refusal', `type('string[]').to({ '[string]': type('string.trim').to('string.lower') })`, []],
  [
    'targets',
    `type({ a: ${BY_ID}, 'next?': 'this' })`,
    { a: { k: 1, a: {} }, next: { a: { k: 1, a: { [UUID]: '' } } } },
  ],
])('%s holds for %s', async (property, source, value) => {
  const catalogue = createBuilder({ type }).entries([['composition', source, [], [value]]]);
  const { faults } = await checkConformance(
    { ...subject, catalogue },
    { runs: 0, values: 10, properties: [property] },
  );
  expect(faults.map(formatFault)).toEqual([]);
});
