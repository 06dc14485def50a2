// A variant keeps its first option that is `typed`, even with failed checks. `abortEarly` clears
// `typed`, so where two options share a tag, it lets the second accept what Valibot refuses.

/** The fields of every kind of Valibot schema. Each kind has only its own. */
interface Node {
  kind: string;
  type: string;
  async: boolean;
  key: string;
  options: Node[];
  entries: Record<string, Node>;
  literal: unknown;
  wrapped: Node;
  pipe?: [Node];
  getter(): Node;
  [field: string]: unknown;
}

/** The values that an option takes at each tag. A tag that does not list them is left out. */
type Tags = Map<string, unknown[]>;

const FIELDS = ['pipe', 'wrapped', 'item', 'items', 'rest', 'key', 'value', 'options'];
/** Past this many nodes, a schema is building itself without end. */
const MOST_NODES = 20_000;

/** Whether one value may have the tags of two options of a variant. */
export function hasOverlap(variant: object): boolean {
  const options = tagsOf(variant as Node, []);
  return options.some((tags, index) =>
    options.slice(0, index).some((earlier) => !areApart(tags, earlier)),
  );
}

/** Whether a Valibot schema surely gives the same verdicts with `abortEarly`. */
export function mayStopEarly(schema: object): boolean {
  const getters = new Set<unknown>();
  // A set's iterator also meets what is added on the way.
  const nodes = new Set([schema as Node]);
  for (const node of nodes) {
    if (nodes.size > MOST_NODES) return false;
    if (node.type === 'variant' && hasOverlap(node)) return false;
    if (node.type === 'lazy' && !getters.has(node.getter)) {
      if (node.async || !takesNoInput(node.getter)) return false;
      getters.add(node.getter);
      nodes.add(node.getter());
    }
    for (const child of childrenOf(node)) nodes.add(child);
  }
  return true;
}

/** Whether a getter surely ignores its argument. `length` omits a default and a rest. */
export function takesNoInput(getter: () => unknown): boolean {
  if (getter.length > 0) return false;
  const source = String(getter);
  return /^[\w$\s]*\(\s*\)/.test(source) && !/\barguments\b|\[native code\]/.test(source);
}

function childrenOf(node: Node): Node[] {
  const fields = FIELDS.flatMap((field) => node[field]) as (Node | undefined)[];
  const all = [...fields, ...Object.values(node.entries ?? {})];
  return all.filter((child): child is Node => child?.kind === 'schema');
}

function tagsOf(variant: Node, outerKeys: string[]): Tags[] {
  const keys = [...outerKeys, variant.key];
  return variant.options.flatMap((option) => {
    if (option.type === 'variant') return tagsOf(option, keys);
    const tags: Tags = new Map();
    for (const key of keys) {
      const values = valuesOf(option.entries[key]);
      if (values) tags.set(key, values);
    }
    return tags;
  });
}

function areApart(left: Tags, right: Tags): boolean {
  for (const [key, values] of left) {
    if (right.get(key)?.every((value) => !values.includes(value))) return true;
  }
  return false;
}

/** At least the values that a schema takes, if they can be listed. */
function valuesOf(node: Node | undefined): unknown[] | undefined {
  if (!node || 'fallback' in node) return undefined;
  if (node.pipe) return valuesOf(node.pipe[0]);
  if (node.type === 'literal') return [node.literal];
  if (node.type === 'picklist' || node.type === 'enum') return node.options;
  if (node.type === 'union') {
    const lists = node.options.map(valuesOf);
    return lists.includes(undefined) ? undefined : lists.flat();
  }
  const inner = valuesOf(node.wrapped);
  return inner && [...inner, undefined, null];
}
