import type { Loss } from '@samewise/schema';
import { findError } from '../judge.js';
import { covers, lossesAlong } from '../loss-paths.js';
import { READERS } from '../readers.js';
import { type Case, MAIN } from '../trial.js';
import type { Path } from '../values/places.js';
import { isContainer, valueAt } from '../values/places.js';
import { show } from '../values/show.js';
import type { Check } from './check.js';

/** No reader refuses a value that the library accepts. */
export const noRefusal: Check = {
  property: 'no-refusal',
  values:
    (trial) =>
    ({ value, isAccepted }) => {
      if (!isAccepted) return undefined;
      for (const reader of READERS) {
        const judge = trial.judge(reader, MAIN);
        const error = judge && findError(judge, value);
        if (error) return `The library accepts it, but ${reader} says: ${error}`;
      }
      return undefined;
    },
};

/** Wherever the client is looser than the library, a loss is listed. */
export const lossListed: Check = {
  property: 'loss-listed',
  values(trial) {
    const judge = trial.judge('ajv-client', MAIN);
    if (!judge) return undefined;
    const { losses } = trial.explain(MAIN);
    return (found) => {
      if (found.isAccepted || judge(found.value).length > 0) return undefined;
      if (isExplained(found, lossesAlong(trial.explain(MAIN), found.paths))) return undefined;
      const listed = losses.map(({ path }) => show(path)).join(', ') || 'no path';
      return `The library refuses it at ${show(found.paths[0] ?? [])}, but ajv-client accepts it. Losses are listed at ${listed}.`;
    };
  },
};

/** Each loss is shown by a value. A user's function can hide such values, so it must have none. */
export const lossNeeded: Check = {
  property: 'loss-needed',
  schema(trial, cases) {
    const judge = trial.judge('ajv-client', MAIN);
    if (!judge) return undefined;
    const slipped = cases.filter(({ value, isAccepted }) => !isAccepted && !judge(value).length);
    const needless = trial
      .explain(MAIN)
      .losses.find((loss) => !slipped.some((found) => shows(found, loss)));
    return (
      needless &&
      `No value shows the loss of ${needless.rule} at ${show(needless.path)}. Drop or move it, or add an invalid value that ajv-client accepts.`
    );
  },
};

/** Whether one of some losses accounts for the library's issues. */
export function isExplained({ value, paths }: Case, losses: Loss[]): boolean {
  if (paths.length === 0) return losses.length > 0;
  return paths.some((path) => losses.some((loss) => covers(loss, path, value)));
}

/** A loss on a whole object is not shown by an issue at one member: it belongs at the member. */
function shows({ value, paths }: Case, loss: Loss): boolean {
  const isTooHigh = (path: Path): boolean =>
    path.length > loss.path.length && isContainer(valueAt(value, path.slice(0, loss.path.length)));
  return paths.some((path) => covers(loss, path, value) && !isTooHigh(path));
}
