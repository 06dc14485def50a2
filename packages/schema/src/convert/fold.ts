import type { JSONSchema } from '../model/json-schema.js';
import type { Purpose } from '../model/options.js';
import { undescribed } from '../model/tags.js';
import { DEEPEST_UNFINISHED, type Vertex } from './explore.js';

/** How many definitions with one text a later one is compared to. */
const MOST_MODELS = 8;

/**
 * Decides which of the explored definitions are emitted, and what stands in for the others, by
 * their references. The first is the root. Whatever was converted to its end is kept as it is.
 */
export function findStandIns<Definition extends Vertex>(
  reached: Definition[],
  purpose: Purpose,
): { kept: Definition[]; standIns: Map<string, JSONSchema> } {
  const unfinished = findUnfinished(reached);
  const standIns = new Map<string, JSONSchema>();
  const kept: Definition[] = [];
  const byText = new Map<string | undefined, Vertex[]>();
  const wanted = new Set<Vertex>(reached.slice(0, 1));

  function standInFor(vertex: Vertex): JSONSchema | undefined {
    if (!vertex.schema) return tooLarge();
    if (!vertex.twin && !unfinished.has(vertex)) return undefined;
    const candidates = vertex.isDeclared ? [] : (byText.get(vertex.text) ?? []);
    const model = candidates.find((each) => isAlike(vertex, each)) ?? vertex.twin;
    if (model) {
      wanted.add(model);
      return recursion(model, purpose);
    }
    const isLast = vertex.depth > DEEPEST_UNFINISHED || vertex.children.some(isUnconverted);
    if (!isLast || !vertex.repeated || vertex.isDeclared) return undefined;
    // Its dates most likely lie where those of the definition that it resembles do.
    wanted.add(vertex.repeated);
    return { ...tooLarge(), 'x-reads': { $ref: vertex.repeated.ref } };
  }

  // A set's iterator also meets what is added on the way.
  for (const vertex of wanted) {
    const standIn = standInFor(vertex);
    if (standIn) {
      standIns.set(vertex.ref, standIn);
      continue;
    }
    kept.push(vertex as Definition);
    const sameText = byText.get(vertex.text) ?? [];
    if (sameText.length < MOST_MODELS) byText.set(vertex.text, [...sameText, vertex]);
    for (const child of vertex.children) wanted.add(child);
  }
  return { kept, standIns };
}

function tooLarge(): JSONSchema {
  return undescribed('budget', 'The schema is too large to convert.');
}

/** A deeper level may yet differ, so for a validator the guess must refuse nothing. */
function recursion({ ref }: Vertex, purpose: Purpose): JSONSchema {
  const loss = undescribed('recursion', 'A function builds it anew at each level.');
  return purpose === 'document' ? { ...loss, $ref: ref } : { ...loss, 'x-reads': { $ref: ref } };
}

function isUnconverted({ schema }: Vertex): boolean {
  return schema === undefined;
}

/** The definitions that lead to one for which the budget did not last. */
function findUnfinished(reached: Vertex[]): Set<Vertex> {
  const holders = new Map(reached.map((vertex): [Vertex, Vertex[]] => [vertex, []]));
  for (const vertex of reached) {
    for (const child of vertex.twin ? [vertex.twin] : vertex.children) {
      holders.get(child)?.push(vertex);
    }
  }
  const unfinished = new Set(reached.filter(isUnconverted));
  for (const vertex of unfinished) {
    for (const holder of holders.get(vertex) ?? []) unfinished.add(holder);
  }
  return unfinished;
}

/** Whether two definitions, and all that they refer to, are equal as far as they were converted. */
function isAlike(first: Vertex, second: Vertex): boolean {
  const pairs: [Vertex, Vertex][] = [[first, second]];
  // One comparison for each is enough for a guess, and keeps the work linear.
  const compared = new Set<Vertex>();
  for (const pair of pairs) {
    const [left, right] = pair.map((vertex) => vertex.twin ?? vertex) as typeof pair;
    if (left === right || isUnconverted(left) || isUnconverted(right)) continue;
    if (left.text !== right.text) return false;
    if (compared.has(left)) continue;
    compared.add(left);
    for (const [index, child] of left.children.entries()) {
      pairs.push([child, right.children[index] ?? child]);
    }
  }
  return true;
}
