// Definitions as a graph. A chain may be thousands long, so nothing here recurses.

/** A definition, and those that it refers to, in order. */
interface Vertex {
  key: string;
  targets: string[];
}

interface LabelledVertex extends Vertex {
  label: string;
}

/**
 * Gives equal vertices one number. They start out equal by label, and are told apart until the
 * members of each kind refer to the same kinds, so recursion needs no special case.
 */
export function partition(graph: LabelledVertex[]): Map<string, number> {
  const holders = holdersIn(graph);
  const kinds = new Map<string, number>();
  const sizes: number[] = [];
  function addKind(members: Vertex[]): void {
    for (const { key } of members) kinds.set(key, sizes.length);
    sizes.push(members.length);
  }
  const kindOf = ({ key }: Vertex): number => kinds.get(key) as number;
  const signatureOf = (vertex: Vertex): string =>
    `${kindOf(vertex)} ${vertex.targets.map((target) => kinds.get(target))}`;

  for (const members of groupBy(graph, ({ label }) => label)) addKind(members);
  // Only a vertex whose target has changed its kind can have come to differ from the rest of its own.
  let suspects = new Set<Vertex>(graph);
  while (suspects.size > 0 && sizes.length < graph.length) {
    const groups = groupBy(suspects, signatureOf).sort((a, b) => a.length - b.length);
    suspects = new Set();
    for (const members of groups) {
      const kind = kindOf(members[0] as Vertex);
      const others = (sizes[kind] as number) - members.length;
      if (others === 0) continue;
      sizes[kind] = others;
      addKind(members);
      for (const holder of members.flatMap(({ key }) => holders.get(key) ?? []))
        suspects.add(holder);
    }
  }
  return kinds;
}

/** Gives the vertices that lead to each other one number: they are one recursion. */
export function findComponents(graph: Vertex[]): Map<string, number> {
  const holders = holdersIn(graph);
  const components = new Map<string, number>();
  // Kosaraju's algorithm: from the vertex that was finished last, follow the references backwards.
  for (const [number, first] of inFinishingOrder(graph).reverse().entries()) {
    const pending = [first];
    for (const key of pending) {
      if (components.has(key)) continue;
      components.set(key, number);
      for (const holder of holders.get(key) ?? []) pending.push(holder.key);
    }
  }
  return components;
}

/** The keys in the order in which a depth-first search is done with them. */
function inFinishingOrder(graph: Vertex[]): string[] {
  const unseen = new Map(graph.map(({ key, targets }) => [key, targets]));
  const finished: string[] = [];
  const stack = graph.map(({ key }) => ({ key, isDone: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { key, isDone } = top;
    if (isDone) finished.push(key);
    const targets = unseen.get(key);
    if (!targets) continue;
    unseen.delete(key);
    stack.push({ key, isDone: true });
    for (const target of targets) stack.push({ key: target, isDone: false });
  }
  return finished;
}

/** For each key, the vertex of each reference to it. */
function holdersIn(graph: Vertex[]): Map<string, Vertex[]> {
  const holders = new Map(graph.map(({ key }): [string, Vertex[]] => [key, []]));
  for (const vertex of graph) {
    for (const target of vertex.targets) holders.get(target)?.push(vertex);
  }
  return holders;
}

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups.values()];
}
