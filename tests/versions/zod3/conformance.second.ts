import { checkConformance, formatFault } from '@samewise/conformance';
import { expect, test, vi } from 'vitest';
import { z } from 'zod/v3';
import { z as copy } from 'zod-3.25.76';
import { z as oldCopy } from 'zod3-3.23.8';
import { PROPERTIES, ROWS, subjectOf } from './subject.js';

vi.spyOn(console, 'warn').mockImplementation(() => {});

test.each([
  ['zod/v3', z, 1],
  ['a copy of 3.25', copy, 2],
])('the adapter agrees with %s', async (_, library, seed) => {
  const subject = subjectOf(library as typeof z);
  expect(subject.catalogue).toHaveLength(ROWS);
  const properties = [...PROPERTIES, 'catalogue' as const];
  const { faults } = await checkConformance(subject, { seed, runs: 60, properties });
  expect(faults.map(formatFault)).toEqual([]);
});

test("the client shows an author's messages as the server does", async () => {
  const subject = subjectOf(z);
  // Where two schemas fail one value, the client may word the failure of the other.
  const combinators = subject.combinators.filter(
    ({ source }) => !/^(?:z\.union|z\.intersection|A\.pipe)\(/.test(source('A', 'B')),
  );
  expect(combinators).toHaveLength(subject.combinators.length - 3);
  const options = { runs: 100, properties: ['messages' as const] };
  const { faults } = await checkConformance({ ...subject, combinators }, options);
  expect(faults.map(formatFault)).toEqual([]);
});

test('the adapter agrees with a copy of 3.23, whose formats differ', async () => {
  const subject = subjectOf(oldCopy as never);
  // It has no `base64url`, `jwt` or `cidr`.
  expect(subject.catalogue).toHaveLength(ROWS - 4);
  const { faults } = await checkConformance(subject, { runs: 30, properties: PROPERTIES });
  expect(faults.map(formatFault)).toEqual([]);
});

test('the catalogue has every type of Zod 3 that a request can meet', () => {
  const met = new Set<string>();
  const overrideSchema = ({ schema }) => void met.add(schema._def.typeName);
  const subject = subjectOf(z);
  for (const { schema } of subject.catalogue) subject.explain(schema, { overrideSchema } as never);
  expect(Object.keys(z.ZodFirstPartyTypeKind).filter((type) => !met.has(type))).toEqual([
    'ZodPromise',
  ]);
});
