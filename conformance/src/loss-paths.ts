import type { Loss } from '@samewise/schema';
import { type Explanation, someNode } from '@samewise/schema';
import type { Path } from './values/places.js';
import { placesOf } from './values/places.js';

/**
 * Whether a loss lies on the path of an issue. The issue may lie deeper, as a refinement can name
 * any path. It may lie higher, as a union reports at itself, if the value reaches down to the loss.
 */
export function covers({ path }: Loss, issue: Path, value: unknown): boolean {
  if (!sharesStart(path, issue)) return false;
  if (path.length <= issue.length) return true;
  // The last key may be missing, since the rule may be that it is there.
  return placesOf(value).some(
    (place) => place.length === path.length - 1 && sharesStart(path, place),
  );
}

/** Whether a path is another, or lies below it. */
export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((key, at) => `${key}` === `${path[at]}`);
}

/** Whether the shorter of two paths is the start of the other. */
function sharesStart(loss: Path, path: Path): boolean {
  return loss.slice(0, path.length).every((key, at) => key === '*' || `${key}` === `${path[at]}`);
}

/** The losses of an explanation, with each also at the paths where a recursion may repeat it. */
export function lossesAlong({ schema, losses }: Explanation, paths: Path[]): Loss[] {
  if (!someNode(schema, ({ $ref }) => $ref !== undefined)) return losses;
  const starts = paths.flatMap((path) => path.map((_, index) => path.slice(0, index + 1)));
  const repeated = losses.flatMap((loss) => starts.flatMap((start) => repeatsOf(loss, start)));
  // Only a loss that lands on one of the paths counts, so an unrelated one excuses nothing.
  const lands = (loss: Loss): boolean =>
    paths.some((path) => loss.path.length <= path.length && sharesStart(loss.path, path));
  return [...losses, ...repeated.filter(lands)];
}

/** A loss as it would recur under `start`, for each level at which a recursion may begin. */
function repeatsOf(loss: Loss, start: Path): Loss[] {
  return [...loss.path.keys()]
    .filter((level) => sharesStart(loss.path.slice(0, level), start))
    .map((level) => ({ ...loss, path: [...start, ...loss.path.slice(level)] }));
}
