// Runs the property tests of every parser for longer, with a new seed.
import { randomInt } from 'node:crypto';
import { ENV, run } from './run.mjs';

const FILES = [
  'packages/core/src/codec',
  'packages/schema/src/normal',
  'packages/schema/src/regex',
  'packages/client/src/stream.test.ts',
  'packages/server/src/router.test.ts',
  'tests/cost/server-generated.test.ts',
  'tests/openapi/swagger-client.fuzz.test.ts',
];

const { FUZZ_RUNS = '20000', FUZZ_SEED = String(randomInt(2 ** 31)) } = process.env;
if (!/^[1-9]\d*$/.test(FUZZ_RUNS) || !/^\d+$/.test(FUZZ_SEED)) {
  console.error(
    `FUZZ_RUNS and FUZZ_SEED take whole numbers, but got ${FUZZ_RUNS} and ${FUZZ_SEED}.`,
  );
  process.exit(2);
}
Object.assign(ENV, { FUZZ_RUNS, FUZZ_SEED });
console.log(`To repeat this run: FUZZ_SEED=${FUZZ_SEED} FUZZ_RUNS=${FUZZ_RUNS} npm run fuzz`);
run('vitest', ['run', '--testTimeout=0', ...FILES]);
