import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findCycles, partition } from './graph.js';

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

test('a cycle holds neither what leads to it nor what it leads to', () => {
  const edges = { before: ['a'], a: ['b'], b: ['a', 'after', 'elsewhere'], after: [] };
  const graph = Object.entries(edges).map(([key, targets]) => ({ key, targets }));
  expect([...findCycles(graph)]).toEqual(['a', 'b']);
});
