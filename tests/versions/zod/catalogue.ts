import { expect } from 'vitest';
import { COMBINED } from '../../../conformance/libraries/zod/combined.js';
import { STRINGS } from '../../../conformance/libraries/zod/strings.js';
import { STRUCTURES, USER_CODE } from '../../../conformance/libraries/zod/structures.js';
import { VALUES } from '../../../conformance/libraries/zod/values.js';
import { checkConformance, formatFault } from '../../../conformance/src/index.js';
import * as locked from '../../../node_modules/zod/index.js';
import * as lockedMini from '../../../node_modules/zod/mini/index.js';

export { locked, lockedMini };

/** The three promises. */
export const PROMISES = ['converts', 'no-refusal', 'loss-listed', 'handler'];

/** Holds a subject to some properties, once it is seen to have most of the catalogue. */
export async function expectConformance(subject, properties, runs) {
  const rows = [STRINGS, VALUES, STRUCTURES, COMBINED, USER_CODE].flat();
  expect(subject.catalogue.length / rows.length).toBeGreaterThan(0.8);
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const options = { seed, runs: Number(process.env.FUZZ_RUNS ?? runs), values: 10, properties };
  const { faults, rules } = await checkConformance(subject, options);
  expect(faults.map(formatFault)).toEqual([]);
  expect(rules.exact / rules.total).toBeGreaterThanOrEqual(0.95);
}
