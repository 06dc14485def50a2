import type { JSONSchema } from '../model/json-schema.js';
import { asNode } from '../model/walk.js';
import { splitRefs } from '../publish/bundle.js';
import { shareRepeats } from './share.js';

const MOST_DEFINITIONS = 10_000;
/** How many definitions may come from repeats: those with the outline of one around them. */
const MOST_FROM_REPEATS = 2500;
/** Past this many of them, only one of the repeats that look the same at a depth is followed. */
const MOST_BEFORE_TWINS = 300;
/** How many new definitions a link of a chain may refer to. */
const WIDEST_CHAIN = 3;
/** How many definitions around one are searched for its outline. */
const LONGEST_PERIOD = 16;
/** What cannot be converted whole is followed to the depth that a request may have by default. */
export const DEEPEST_UNFINISHED = 128;

/** A definition, as a place in the graph of references. */
export interface Vertex {
  ref: string;
  /** None where the budget was spent first. */
  schema?: JSONSchema;
  /** Whether a getter gave it twice, so that no function builds it anew at each level. */
  isDeclared?: boolean;
  /** The definition through which it was first reached, and how many lie above it. */
  parent?: Vertex;
  depth: number;
  /** The targets of its references, in order. */
  children: Vertex[];
  /** Its schema as JSON, without those targets. */
  text?: string;
  /** Its keywords, or those of its properties. Unlike its text, it has no key and no literal. */
  outline?: string;
  /** The nearest definition around it that has its outline. */
  repeated?: Vertex;
  /** One with its text and depth, which was followed in its place. */
  twin?: Vertex;
}

/**
 * Converts the definitions that a root reaches, breadth first, and gives them. A function can build
 * a schema anew at each level, and nothing tells that from a large schema but that it goes on.
 */
export function explore<Definition extends Vertex>(
  root: Definition,
  byRef: Map<string, Definition>,
  define: (definition: Definition) => JSONSchema,
  isSpent: () => boolean,
): Definition[] {
  // A set's iterator also meets what is added on the way.
  const reached = new Set([root]);
  const followed = new Map<string, Vertex>();
  let fromRepeats = 0;
  let deepest = Infinity;

  for (const definition of reached) {
    if (isSpent() || byRef.size > MOST_DEFINITIONS + fromRepeats) break;
    const mayBeEndless = !definition.isDeclared && definition.parent?.repeated !== undefined;
    if (mayBeEndless && (fromRepeats > MOST_FROM_REPEATS || definition.depth > deepest)) continue;

    const before = byRef.size;
    const schema = define(definition);
    const { text, refs } = splitRefs(shareRepeats(schema));
    const children = refs.flatMap((ref) => byRef.get(ref) ?? []);
    Object.assign(definition, { schema, text, children, outline: outlineOf(schema) });
    definition.repeated = findRepeated(definition);

    const unmet = new Set(children.filter((child) => !reached.has(child)));
    if (definition.repeated && [...unmet].some((child) => !child.isDeclared)) {
      fromRepeats += byRef.size - before;
      const look = `${definition.depth} ${text}`;
      if (fromRepeats > MOST_BEFORE_TWINS) definition.twin = followed.get(look);
      // Only a narrow chain could still be converted whole.
      if (definition.twin || unmet.size > WIDEST_CHAIN) deepest = DEEPEST_UNFINISHED;
      if (definition.twin) continue;
      followed.set(look, definition);
    }
    for (const child of unmet) {
      reached.add(Object.assign(child, { parent: definition, depth: definition.depth + 1 }));
    }
  }
  return [...reached];
}

function outlineOf(schema: JSONSchema): string {
  const members = schema.properties ? Object.values(schema.properties) : [schema];
  return members.map((member) => Object.keys(asNode(member))).join(' ');
}

/** One with the same text is the better model, since outlines are easily alike. */
function findRepeated({ parent, outline, text }: Vertex): Vertex | undefined {
  const around: Vertex[] = [];
  for (let outer = parent; outer && around.length < LONGEST_PERIOD; outer = outer.parent) {
    around.push(outer);
  }
  return (
    around.find((each) => each.text === text) ?? around.find((each) => each.outline === outline)
  );
}
