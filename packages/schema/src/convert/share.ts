import type { JSONSchema } from '../model/json-schema.js';
import { NAME_TAG } from '../model/tags.js';
import { forEachChild, mapChildren } from '../model/walk.js';

/** Up to this many nodes, a schema reads best with everything written in place. */
const MOST_NODES_IN_PLACE = 400;
/** A repeat of fewer characters is not worth a definition. */
const SHORTEST_SHARED = 200;

/** Equal subtrees. */
interface Repeat {
  node: JSONSchema;
  /** How many distinct subtrees hold it, counting each place in them. */
  uses: number;
  /** Its length as JSON, written out in full. */
  length: number;
  /** What stands for it in the text of a subtree that holds it. */
  mark: JSONSchema;
  ref?: JSONSchema;
}

/**
 * Moves what a large draft repeats into its `$defs`. A schema that is used twice at each of ten
 * levels would otherwise be written out a thousand times.
 */
export function shareRepeats(draft: JSONSchema): JSONSchema {
  if (!hasMoreNodes(draft, MOST_NODES_IN_PLACE)) return draft;
  const byNode = new Map<JSONSchema, Repeat>();
  const byText = new Map<string, Repeat>();

  function identify(node: JSONSchema): Repeat {
    const known = byNode.get(node);
    if (known) return known;
    const children: Repeat[] = [];
    const text = JSON.stringify(
      mapChildren(node, (child) => {
        const held = identify(child);
        children.push(held);
        return held.mark;
      }),
    );
    let repeat = byText.get(text);
    if (!repeat) {
      const length = children.reduce((sum, child) => sum + child.length, text.length);
      repeat = { node, uses: 0, length, mark: { '': byText.size } };
      for (const child of children) child.uses++;
      byText.set(text, repeat);
    }
    byNode.set(node, repeat);
    return repeat;
  }

  const shared: Record<string, JSONSchema> = {};
  let count = 0;
  function write(node: JSONSchema): JSONSchema {
    return mapChildren(node, (child) => {
      const repeat = byNode.get(child) as Repeat;
      const isShared = repeat.uses > 1 && (repeat.length >= SHORTEST_SHARED || NAME_TAG in child);
      if (!isShared) return write(child);
      if (!repeat.ref) {
        const key = `__shared${count++}`;
        repeat.ref = { $ref: `#/$defs/${key}` };
        shared[key] = write(child);
      }
      return repeat.ref;
    });
  }

  identify(draft);
  const written = write(draft);
  return { ...written, $defs: { ...written.$defs, ...shared } };
}

/** Whether a schema, written out in full, has more than some nodes. It visits no more than those. */
export function hasMoreNodes(schema: JSONSchema, most: number): boolean {
  return roomAfter(schema, most) < 0;
}

/** Counts nodes down from `room`, and stops soon after none is left. */
function roomAfter(node: JSONSchema, room: number): number {
  let left = room - 1;
  forEachChild(node, (child) => {
    if (left >= 0) left = roomAfter(child, left);
  });
  return left;
}
