import { type } from 'arktype';
import { expect, test } from 'vitest';
import { faultsOf } from '../compositions.js';
import { DATE, UUID } from '../rows.js';
import { subject } from './index.js';

const TREE = `type({ a: 'string.trim', 'next?': 'this' })`;
const BY_ID = `type({ k: '1', a: 'Record<string.uuid, number>' }).or({ k: '2', a: 'string' })`;
const TAGGED = `type({ k: '1', a: 'string' }).or({ k: '2', a: 'Date' })`;
const LATE = `type.Date.laterThan(new Date('${DATE}'))`;
const DAY = `type.Date.configure({ message: '«A date»' })`;
const ID = `type('string.uuid').describe('«an id»')`;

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
  ['loss-listed', `type('string.date.parse').to('string')`, '2022'],
  ['loss-listed', `type('string[] != 1').and({ a: 'string' })`, []],
  ['loss-listed', `type(['string']).and('object.json')`, [1]],
  ['loss-listed', `${TAGGED}.to('object.json')`, { k: 2, a: DATE }],
  [
    'loss-listed',
    `type({ a: 'string.lower' }).to(type.module({ A: { 'b?': 'B[]' }, B: { at: 'Date', by: 'A | null' } }).A)`,
    { a: '', b: [{ at: DATE, by: null }] },
  ],
  ['no-refusal', `type('Record<string > 0, number>').or(${LATE})`, '2020-01-01'],
  ['output', `type('Record<string > 0, number>').or(${LATE})`, '2020-01-01'],
  ['output', `type('string.numeric.parse[]').to({ a: 'number = 1' })`, ['2']],
  [
    'output',
    `type({ a: type('string.url.parse').to({ protocol: 'string' }) }).to({ a: { 'b?': 'string' } })`,
    { a: 'https://a.de' },
  ],
  ['handler', `type({ '[string]': type('string.trim').to('string > 0').or('12n') })`, ['1']],
  ['issue-paths', `type({ k: '1', a: 'Set' }).or({ k: '2', a: 'bigint' })`, { a: '2' }],
  ['issue-paths', `${TAGGED}.array().to(type('string.trim[]').array())`, [{ k: 2, a: DATE }]],
  ['issue-paths', `${LATE}.to({ a: 'string' })`, '2025-01-01'],
  [
    'messages',
    `type({ a: ${DAY}, b: 'string' }).or({ a: 'string', c: ${DAY} })`,
    { a: DATE, c: '' },
  ],
  [
    'messages',
    `type({ a: ${ID}, b: 'string' }).or({ a: 'string', c: ${ID} })`,
    { a: '', b: '', c: '' },
  ],
  ['messages', `type({ a: 'string' }).or('12n').describe('«a thing»')`, '3'],
  ['messages', `type({ a: ${ID}.configure({ expected: '«one»', label: 'Id' }) })`, {}],
  [
    'messages',
    `type('string | undefined').configure({ message: '«Text»' }).to('string.trim[]')`,
    undefined,
  ],
  ['no-refusal', `type(['...', ${LATE}.array(), { 'a?': 'string' }])`, [DATE]],
  [
    'no-refusal',
    `type(['...', ${LATE}.array(), type('unknown').pipe(Number).to('number')])`,
    [DATE],
  ],
  ['output', `type(['...', 'string[]', { a: 'bigint = 1n' }])`, [[]]],
  ['messages', `type('12n | null').describe('«a thing»')`, '3'],
  [
    'output',
    `type({ a: 'string.url.parse' }).to({ a: { b: 'number = 1' } })`,
    { a: 'https://a.de' },
  ],
  [
    'loss-listed',
    `type({ '[/^x/]': 'string.trim' }).to({ a: { '+': 'reject', b: 'string' } })`,
    { a: { b: '', c: 1 } },
  ],
  ['messages', `type('undefined').configure({ message: '«None»' }).or('null')`, ''],
  [
    'no-refusal',
    `type({ 'a?': 'string' }).to(type('unknown').pipe(Number).to('number >= 1'))`,
    [1],
  ],
])('%s holds for %s', async (...composition) => {
  expect(await faultsOf(subject, { type }, composition)).toEqual([]);
});
