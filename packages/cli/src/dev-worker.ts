// One run of `generate` for `dev`, which it tells what was read.
import { resolveSettings } from './config.js';
import { exit, explain, UsageError } from './failure.js';
import { generate } from './generate.js';
import { loadedFiles } from './load.js';

export interface Outcome {
  status: 'done' | 'failed' | 'misused';
  /** The sources that were read, as far as the run came. */
  files: string[];
}

let status: Outcome['status'] = 'done';
try {
  await generate(await resolveSettings(JSON.parse(process.argv[2] as string)), false);
} catch (error) {
  console.error(explain(error));
  status = error instanceof UsageError ? 'misused' : 'failed';
}
process.send?.({ status, files: loadedFiles() } satisfies Outcome, () => exit(0));
