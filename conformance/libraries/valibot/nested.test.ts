import * as v from 'valibot';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { createBuilder, DATE, type Row } from '../rows.js';
import { subject } from './index.js';

const EARLY = `v.pipe(v.date(), v.ltValue(new Date("${DATE}")))`;
const SHORT = 'v.pipe(v.string(), v.maxLength(1))';
const DEFAULTED = 'v.lazy(() => v.pipe(v.optional(v.number(), 0), v.minValue(1)))';

const ROWS: Row[] = [
  [
    'an option that nothing passes revives no member of another',
    'v.union([v.intersect([v.object({ a: v.date() }), v.number()]), v.object({ a: v.string() })])',
    [{ a: DATE }],
    [{}],
  ],
  ['a document does not take a file for a string', 'v.intersect([v.string(), v.blob()])', [], ['']],
  [
    'a list of dates is not blamed for text that is no date',
    `v.message(v.array(v.union([v.array(${EARLY}), v.array(${SHORT})])), "«List»")`,
    [[['']]],
    [[['ab', '']]],
  ],
  [
    'a default inside two unions words a missing part',
    `v.union([v.string(), v.nullable(v.union([v.string(), ${DEFAULTED}]))], "«Either»")`,
    [1],
    [undefined],
  ],
];

test.each(ROWS)('%s', { timeout: 60_000 }, async (...row) => {
  const catalogue = createBuilder<v.GenericSchema>({ v }).entries([row]);
  const { faults } = await checkConformance({ ...subject, catalogue }, { runs: 0, values: 10 });
  expect(faults.map(formatFault)).toEqual([]);
});
