import { checkConformance, formatFault } from '@samewise/conformance';
import { expect, test } from 'vitest';
import { subject } from './subject.js';

test('the adapter agrees with Yup, and is exact but for the cast of a date and the code of a user', async () => {
  const { faults, entries, rules, tried } = await checkConformance(subject, { seed: 1, runs: 40 });
  expect(faults.map(formatFault)).toEqual([]);
  expect(tried.requests).toBeGreaterThan(1000);

  const losses = entries.flatMap(({ rule, losses }) =>
    losses.map((loss) => `${rule}: ${loss.rule} at [${loss.path}]`),
  );
  expect([...new Set(losses)]).toEqual([
    'date, cast: coerce at []',
    'test: min at []',
    'transform: transform at []',
    'when: dynamic at [b]',
    'ref: oneOf at [b]',
  ]);
  expect(rules).toEqual({ exact: 30, total: 31 });
});
