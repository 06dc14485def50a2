import type { Loss } from '@samewise/schema';
import { createUnlistedFinder } from '../excuses.js';
import { findError } from '../judge.js';
import { covers } from '../loss-paths.js';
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
        // It is a list in place of an object, which no other reader would take either.
        if (judge?.(value).length) return undefined;
      }
      return undefined;
    },
};

/** Wherever the client is looser than the library, a loss is listed for each of its issues. */
export const lossListed: Check = {
  property: 'loss-listed',
  values(trial) {
    const judge = trial.judge('ajv-client', MAIN);
    if (!judge) return undefined;
    const findUnlisted = createUnlistedFinder(trial, MAIN);
    return async ({ value, isAccepted, issues }) => {
      if (isAccepted || judge(value).length > 0) return undefined;
      const path = await findUnlisted(issues, value);
      return path && describeUnlisted(path, 'ajv-client', trial.explain(MAIN).losses);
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

/** Says that a reader lets pass what the library refuses at a path, and where the losses are. */
export function describeUnlisted(path: Path, reader: string, losses: Loss[]): string {
  const listed = [...new Set(losses.map((loss) => show(loss.path)))].join(', ') || 'no path';
  return `The library refuses it at ${show(path)}, but ${reader} accepts it. Losses are listed at ${listed}.`;
}

/** A loss on a whole object is not shown by an issue at one member: it belongs at the member. */
function shows({ value, issues }: Case, loss: Loss): boolean {
  const isTooHigh = (path: Path): boolean =>
    path.length > loss.path.length && isContainer(valueAt(value, path.slice(0, loss.path.length)));
  return issues.some(({ path }) => covers(loss, path, value) && !isTooHigh(path));
}
