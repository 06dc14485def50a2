import { expect, test } from 'vitest';
import * as z from 'zod';
import { faultsOf } from '../compositions.js';
import { DATE, file } from '../rows.js';
import { subject } from './index.js';

const LATE = `z.date().min(new Date("${DATE}"))`;
const PARTIAL = 'z.object({ a: z.string().optional() })';
const STRICT = 'z.strictObject({ a: z.string() })';
const WORDED = 'z.string("«Text»").regex(/[A-Z]/, "«Capital»").min(3, "«Short»")';

// Such schemas are too odd for the catalogue, where they would be composed again.
test.each([
  ['no-refusal', `z.union([${PARTIAL}, ${LATE}])`, '2020-01-01'],
  ['no-refusal', `z.pipe(z.date(), ${PARTIAL})`, DATE],
  ['no-refusal', `${STRICT}.pipe(z.union([${PARTIAL}, z.number()]))`, { a: '', b: 1 }],
  ['issue-paths', `${STRICT}.pipe(z.union([${PARTIAL}, z.number()]))`, { b: 1 }],
  ['loss-listed', 'z.pipe(z.coerce.bigint(), z.string())', '1'],
  ['loss-listed', `z.xor([${PARTIAL}, z.file()])`, file(2)],
  ['loss-listed', 'z.pipe(z.string().optional(), z.string().refine(Boolean))', undefined],
  [
    'loss-listed',
    `${STRICT}.and(z.looseObject({ n: z.number().default(1) }).pipe(z.looseObject({ n: z.int() })))`,
    { a: '', n: 0.5 },
  ],
  ['document-loss-listed', 'z.pipe(z.literal([1, 2n]), z.string())', '2'],
  ['document-loss-listed', 'z.xor([z.number().min(0), z.int()]).and(z.number())', 1],
  ['document-loss-listed', 'z.string().and(z.union([z.file(), z.string().min(1)]))', ''],
  ['issue-paths', `z.union([z.coerce.bigint(), ${STRICT}])`, { a: '', c: 1 }],
  ['issue-paths', 'z.union([z.string(), z.record(z.string(), z.void())])', { a: null }],
  [
    'issue-paths',
    `z.union([z.string(), z.object({ a: z.union([${STRICT}, z.strictObject({ b: z.number() })]) })])`,
    { a: { a: '', b: 1 } },
  ],
  ['messages', `z.pipe(z.number().max(0), ${WORDED})`, 2],
  ['messages', `z.pipe(${WORDED}, z.bigint())`, 1],
  ['messages', `z.union([z.stringbool(), ${WORDED}])`, ''],
  ['messages', `z.string().and(${STRICT}).and(${WORDED})`, ''],
  ['messages', 'z.string().pipe(z.email("«Email»")).nullable()', ''],
  ['loss-listed', 'z.object({ at: z.date() }).and(z.string().catch(""))', { at: DATE }],
  ['loss-listed', `z.xor([${PARTIAL}, z.instanceof(Date)])`, DATE],
  ['loss-listed', 'z.pipe(z.coerce.bigint(), z.json())', '1'],
  ['document-loss-listed', 'z.xor([z.number().gt(1), z.number().multipleOf(0.07)])', 2.03],
  ['messages', 'z.object({ a: z.string().optional().pipe(z.string("«Needed»")) })', {}],
  ['messages', `z.string().pipe(z.string().pipe(z.email("«Email»"))).pipe(${WORDED})`, ''],
  ['revival', 'z.xor([z.bigint().gt(1n), z.catch(z.file(), null)])', '2'],
])('%s holds for %s', async (...composition) => {
  expect(await faultsOf(subject, { z }, composition)).toEqual([]);
});
