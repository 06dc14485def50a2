import * as v from 'valibot';
import { expect, test } from 'vitest';
import { faultsOf } from '../compositions.js';
import { DATE, file } from '../rows.js';
import { subject } from './index.js';

const EITHER = 'v.union([v.null(), v.undefined()], "«Either»")';
const PARTIAL = 'v.object({ a: v.optional(v.string()) })';

// Such schemas are too odd for the catalogue, where they would be composed again.
test.each([
  ['no-refusal', `v.pipe(v.array(v.string()), v.union([v.string(), ${PARTIAL}]))`, []],
  ['output', `v.pipe(v.array(v.string()), v.union([v.string(), v.strictObject({})]))`, []],
  ['loss-listed', `v.pipe(${PARTIAL}, v.file())`, file(2)],
  ['loss-listed', 'v.intersect([v.objectWithRest({}, v.null()), v.file()])', file(2)],
  [
    'loss-listed',
    'v.pipe(v.union([v.bigint(), v.string()]), v.pipe(v.string(), v.trim(), v.nonEmpty()))',
    '2',
  ],
  [
    'loss-listed',
    'v.union([v.pipe(v.array(v.string()), v.notLength(2)), v.array(v.date())])',
    [DATE, DATE],
  ],
  [
    'output',
    'v.intersect([v.object({ a: v.number() }), v.pipe(v.object({ b: v.number(), c: v.number() }), v.notEntries(1))])',
    { a: 1, b: 2, c: 3 },
  ],
  [
    'issue-paths',
    'v.union([v.string(), v.strictTuple([v.pipe(v.optional(v.number(), 0), v.minValue(1))])])',
    [],
  ],
  ['messages', `v.pipe(v.string(), ${EITHER})`, {}],
  ['messages', `v.pipe(v.string(), v.toKebabCase(), v.nonEmpty(), ${EITHER}, v.string())`, ''],
  ['messages', 'v.pipe(v.object({}, "«Object»"), v.string(), v.string("«Text»"))', {}],
  [
    'messages',
    'v.union([v.pipe(v.bigint(), v.minValue(1n)), v.union([v.pipe(v.string(), v.minLength(2)), v.number()])], "«Either»")',
    '0',
  ],
  ['messages', 'v.nullable(v.pipe(v.string(), v.pipe(v.string(), v.email("«Email»"))))', ''],
  ['messages', 'v.pipe(v.array(v.bigint("«Big»")), v.array(v.number()))', ['1']],
  [
    'messages',
    'v.pipe(v.string(), v.decimal("«Digits»"), v.intersect([v.string(), v.tuple([])]))',
    '',
  ],
  [
    'messages',
    'v.union([v.array(v.date()), v.array(v.string()), v.pipe(v.string(), v.nonEmpty("«Empty»"))], "«Either»")',
    '',
  ],
  ['no-refusal', 'v.fallback(v.pipe(v.fallback(v.string(), null), v.string()), null)', 1],
  ['no-refusal', 'v.pipe(v.looseObject({}), v.strictObject({}))', { constructor: '' }],
  [
    'loss-listed',
    'v.union([v.object({ a: v.pipe(v.date(), v.maxValue(new Date(0))) }), v.object({ a: v.string() })])',
    { a: DATE },
  ],
  ['loss-listed', 'v.union([v.strictObject({}), v.pipe(v.file(), v.minSize(3))])', file(2)],
  [
    'output',
    `v.intersect([v.union([v.object({ a: v.optional(v.number(), 1) }), v.null()]), ${PARTIAL}])`,
    {},
  ],
])('%s holds for %s', async (...composition) => {
  expect(await faultsOf(subject, { v }, composition)).toEqual([]);
});
