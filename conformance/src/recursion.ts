import type { JSONSchema, Loss } from '@samewise/schema';
import type { Form } from '@samewise/schema/internal';
import { optionsAt } from './forms.js';
import { type Path, startsOf } from './values/places.js';

// A loss inside a recursion is listed at its first path only.

/** The last depth on a path that has the same schema as a given depth. */
export function lastRepeat(root: Form, path: Path, depth: number): number {
  const first = path.slice(0, depth);
  return startsOf(path).findLast((start) => shareSchema(root, first, start))?.length ?? depth;
}

/** On a path that runs through a recursion: each loss, wherever the schema that holds it recurs. */
export function repeatsOn(root: Form, path: Path, losses: Loss[]): Loss[] {
  const starts = startsOf(path);
  const recurs = starts.some(({ length }) => lastRepeat(root, path, length) > length);
  if (!recurs) return [];
  return losses.flatMap((loss) => {
    const holder = loss.path.slice(0, -1).map((key) => (key === '*' ? 0 : key));
    return starts
      .filter((start) => shareSchema(root, holder, start))
      .map((start) => ({ ...loss, path: [...start, ...loss.path.slice(-1)] }));
  });
}

function shareSchema(root: Form, path: Path, other: Path): boolean {
  const nodesAt = (at: Path): JSONSchema[] => optionsAt(root, at).flatMap(({ nodes }) => nodes);
  const nodes = new Set(nodesAt(path));
  return nodesAt(other).some((node) => nodes.has(node));
}
