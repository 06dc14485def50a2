// One run of `generate` for `dev`, which it tells what was read.
import { resolveSettings } from './config.js';
import { exit, explain, NoRoutesError, UsageError } from './failure.js';
import { generate } from './generate.js';
import { listedFolders, loadedFiles } from './load.js';

export interface Outcome {
  status: 'done' | 'failed' | 'misused';
  /** The sources that were read, as far as the run came. */
  files: string[];
  /** The folders that were searched for routes. */
  folders: string[];
}

let status: Outcome['status'] = 'done';
try {
  await generate(await resolveSettings(JSON.parse(process.argv[2] as string)), false);
} catch (error) {
  console.error(explain(error));
  const isMisuse = error instanceof UsageError && !(error instanceof NoRoutesError);
  status = isMisuse ? 'misused' : 'failed';
}
const outcome: Outcome = { status, files: loadedFiles(), folders: listedFolders() };
process.send?.(outcome, () => exit(0));
