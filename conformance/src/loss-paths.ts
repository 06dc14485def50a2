import type { Loss, Path } from '@samewise/core/internal';
import { placesOf } from './values/places.js';

/**
 * Whether a loss can account for an issue. The issue may lie deeper, as a refinement can name any
 * path. It may lie higher, as a union reports at itself, if the value reaches down to the loss.
 */
export function covers({ path }: Loss, issue: Path, value: unknown): boolean {
  if (!sharesStart(path, issue)) return false;
  if (path.length <= issue.length) return true;
  // The last key may be missing, since the rule may be that it is there.
  return placesOf(value).some(
    (place) => place.length === path.length - 1 && sharesStart(path, place),
  );
}

/** Whether the shorter of two paths is the start of the other. */
function sharesStart(loss: Path, path: Path): boolean {
  return loss.slice(0, path.length).every((key, at) => key === '*' || `${key}` === `${path[at]}`);
}
