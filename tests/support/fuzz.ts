const { FUZZ_RUNS = '300', FUZZ_SEED = '1' } = process.env;

/** The settings of a parser's property test. `npm run fuzz` raises the runs and varies the seed. */
export const FUZZ: { numRuns: number; seed: number } = {
  numRuns: Number(FUZZ_RUNS),
  seed: Number(FUZZ_SEED),
};
