import fc from 'fast-check';
import { expect, test } from 'vitest';
import { awkwardContract } from './awkward-contracts.js';
import { LANGUAGES, load } from './languages.js';

const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 12);

// A compiler takes seconds to start, so all are compiled at once, and none is shrunk.
const contracts = fc.sample(awkwardContract, { seed, numRuns });

test.each(LANGUAGES)('%s compiles for random schemas with awkward names', async (language) => {
  expect(contracts.flatMap(({ operations }) => operations).length).toBeGreaterThan(3 * numRuns);
  const { target } = await load(language);
  await expect(target.compile(contracts, 'awkward')).resolves.toBeUndefined();
});
