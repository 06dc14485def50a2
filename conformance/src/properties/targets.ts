import type { Loss, Mode } from '@samewise/schema';
import { findError } from '../judge.js';
import { READERS, type Reader } from '../readers.js';
import { type Case, MAIN, type Trial } from '../trial.js';
import { show } from '../values/show.js';
import { isExplained } from './agreement.js';
import type { Check, ValueCheck } from './check.js';

const OLDER: Mode[] = [
  { ...MAIN, target: 'draft-07' },
  { ...MAIN, target: 'openapi-3.0' },
];

/** An older target accepts what draft 2020-12 does, or is looser with a loss of its own. */
export const targets: Check = {
  property: 'targets',
  values(trial) {
    const checks = OLDER.flatMap((mode) => READERS.map((reader) => compare(trial, reader, mode)));
    return (found) => checks.map((check) => check?.(found)).find(Boolean);
  },
};

function compare(trial: Trial, reader: Reader, mode: Mode): ValueCheck | undefined {
  const modern = trial.judge(reader, MAIN);
  const older = trial.judge(reader, mode);
  if (!modern || !older) return undefined;
  const known = new Set(trial.explain(MAIN).losses.map(show));
  const added = trial.explain(mode).losses.filter((loss) => !known.has(show(loss)));

  return (found) => {
    const passes = modern(found.value).length === 0;
    if (passes === (older(found.value).length === 0)) return undefined;
    const where = `Under ${reader}, ${mode.target}`;
    if (passes) return `${where} is stricter than 2020-12: ${findError(older, found.value)}`;
    return isExcused(found, added) ? undefined : `${where} is looser than 2020-12, with no loss.`;
  };
}

function isExcused(found: Case, added: Loss[]): boolean {
  return found.isAccepted ? added.length > 0 : isExplained(found, added);
}
