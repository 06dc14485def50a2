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
  // Only a loss that lands on one of the paths counts, so an unrelated one excuses nothing.
  return [...losses, ...losses.flatMap((loss) => paths.flatMap((path) => repeatsOf(loss, path)))];
}

/** A loss at each place on a path where it may recur: a recursion may add keys before any of its own. */
function repeatsOf(loss: Loss, path: Path): Loss[] {
  const repeats: Loss[] = [];
  let matched = 0;
  for (const [index, key] of path.entries()) {
    if (!sharesStart(loss.path.slice(matched, matched + 1), [key])) continue;
    const below = loss.path.slice(matched + 1);
    // A union reports at itself, so a path may end above the loss.
    if (below.length === 0 || index === path.length - 1) {
      repeats.push({ ...loss, path: [...path.slice(0, index + 1), ...below] });
    }
    if (below.length > 0) matched++;
  }
  return loss.path.length > 0 ? repeats : [];
}
