import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findComponents, partition } from './graph.js';

const SIZE = 7;
const key = fc.nat(SIZE - 1).map(String);
const vertex = fc.record({
  label: fc.constantFrom('a', 'b'),
  targets: fc.array(key, { maxLength: 2 }),
});
const graphs = fc
  .array(vertex, { minLength: SIZE, maxLength: SIZE })
  .map((vertices) => vertices.map((each, index) => ({ ...each, key: String(index) })));

test('two vertices are of one kind just where they unfold to the same tree', () => {
  const property = fc.property(graphs, (graph) => {
    const unfold = ({ label, targets }, depth) =>
      depth === 0
        ? ''
        : `${label}(${targets.map((to) => unfold(graph[to], depth - 1))}:${targets.length})`;
    const trees = graph.map((each) => unfold(each, SIZE));
    const kinds = graph.map((each) => partition(graph).get(each.key));
    expect(kinds.map((kind) => kinds.indexOf(kind))).toEqual(
      trees.map((tree) => trees.indexOf(tree)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('two vertices are one component just where each leads to the other', () => {
  const property = fc.property(graphs, (graph) => {
    const reached = graph.map(({ key }) => {
      const keys = new Set([key]);
      for (const each of keys) for (const target of graph[each].targets) keys.add(target);
      return keys;
    });
    const components = findComponents(graph);
    for (const [a, b] of graph.flatMap(({ key }) => graph.map((other) => [key, other.key]))) {
      expect(components.get(a) === components.get(b)).toBe(reached[a].has(b) && reached[b].has(a));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
