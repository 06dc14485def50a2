import type { Explanation } from '@samewise/schema';
import { examine } from './examine.js';
import { expectCount } from './options.js';
import { lossListed, noRefusal } from './properties/agreement.js';
import { converts } from './properties/conversion.js';
import { type Fault, nothingTried } from './report.js';
import { type Candidate, createTrial } from './trial.js';

/** One schema of a user's, of any library. */
export interface SchemaUnderTest {
  /** What to call it in a fault. */
  source: string;
  /** The library's result for a value whose dates and bigints are revived. */
  validate: Candidate['validate'];
  /** Of its input, with `purpose: 'validate'`, in draft 2020-12. */
  explanation: Explanation;
}

/** Tests that one schema agrees with its JSON Schema, on values made from that JSON Schema. */
export async function checkSchema(
  { source, validate, explanation }: SchemaUnderTest,
  { seed = 1, values = 500 }: { seed?: number; values?: number } = {},
): Promise<Fault[]> {
  expectCount({ seed, values });
  return examine(createTrial({ source, validate, explain: () => explanation }), [], {
    seed,
    effort: { values, sweeps: Math.ceil(values / 10), strings: [] },
    checks: [converts, noRefusal, lossListed],
    tried: nothingTried(),
  });
}
