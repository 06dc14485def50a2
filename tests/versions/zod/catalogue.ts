import { expect } from 'vitest';
import { createSubject } from '../../../conformance/libraries/zod/subject.js';
import { checkConformance, formatFault } from '../../../conformance/src/index.js';
import * as locked from '../../../node_modules/zod/index.js';
import * as lockedMini from '../../../node_modules/zod/mini/index.js';

export { locked, lockedMini };

/** The three promises. */
export const PROMISES = ['converts', 'no-refusal', 'loss-listed', 'handler'];

/** Holds a subject to some properties, once it is seen to have most of the catalogue. */
export async function expectConformance(subject, properties, runs) {
  const whole = createSubject(locked, lockedMini, false).catalogue;
  expect(subject.catalogue.length / whole.length).toBeGreaterThan(0.8);
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const options = { seed, runs: Number(process.env.FUZZ_RUNS ?? runs), values: 10, properties };
  const { faults, rules } = await checkConformance(subject, options);
  expect(faults.map(formatFault)).toEqual([]);
  expect(rules.exact / rules.total).toBeGreaterThanOrEqual(0.95);
}
