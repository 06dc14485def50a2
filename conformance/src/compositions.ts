import fc, { type Arbitrary } from 'fast-check';
import { examine, type Run, thin } from './examine.js';
import type { Fault } from './report.js';
import type { Combinator, Sample, Subject } from './subject.js';
import { candidateOf, createTrial } from './trial.js';
import { placesOf, valueAt } from './values/places.js';
import { distinct } from './values/show.js';

type Tree<Schema> = Sample<Schema> | { combinator: Combinator<Schema>; children: Tree<Schema>[] };

const DEPTH = 3;
/** Past this many, further faults are mostly the same ones again. */
const MOST_FAULTS = 12;

/** Tests random nestings of some sound leaves, and shrinks each that fails. */
export async function checkCompositions<Schema>(
  subject: Subject<Schema>,
  sound: Sample<Schema>[],
  runs: number,
  run: Run,
): Promise<Fault[]> {
  const sources = [sound.length > 0 && fc.constantFrom(...sound), subject.leaves];
  const leaves = sources.filter((source) => typeof source === 'object');
  if (leaves.length === 0) return [];
  const plainest = sound.filter(({ values }) => values.length > 1).slice(0, 1);

  async function test(tree: Tree<Schema>, more: unknown[], settings: Run): Promise<Fault[]> {
    const sample = build(tree);
    if (!sample) return [];
    const trial = createTrial(candidateOf(subject, sample));
    return examine(trial, [...more, ...sample.values], settings);
  }

  async function shrink(tree: Tree<Schema>, fault: Fault): Promise<Fault> {
    const checks = run.checks.filter(({ property }) => property === fault.property);
    const parts = placesOf(fault.value).map((path) => valueAt(fault.value, path));
    for (const smaller of smallerTrees(tree, plainest)) {
      const [found] = await test(smaller, parts, { ...run, checks, tried: { ...run.tried } });
      if (found) return shrink(smaller, found);
    }
    return fault;
  }

  const faults = new Map<string, Fault>();
  const trees = fc.noBias(treesOf(fc.oneof(...leaves), subject.combinators, DEPTH));
  for (const tree of fc.sample(trees, { seed: run.seed, numRuns: runs })) {
    for (const fault of await test(tree, [], run)) {
      const smallest = await shrink(tree, fault);
      faults.set(smallest.property + smallest.source, smallest);
    }
    if (faults.size >= MOST_FAULTS) break;
  }
  return [...faults.values()];
}

function treesOf<Schema>(
  leaves: Arbitrary<Sample<Schema>>,
  combinators: Combinator<Schema>[],
  depth: number,
): Arbitrary<Tree<Schema>> {
  if (depth === 0 || combinators.length === 0) return leaves;
  const child = treesOf(leaves, combinators, depth - 1);
  const nested = fc.constantFrom(...combinators).chain((combinator) => {
    const lengths = { minLength: combinator.arity, maxLength: combinator.arity };
    return fc.array(child, lengths).map((children) => ({ combinator, children }));
  });
  return fc.oneof(leaves, { arbitrary: nested, weight: depth === DEPTH ? 7 : 1 });
}

/** The schema of a tree, with values that vary one child at a time. None if it is not allowed. */
function build<Schema>(tree: Tree<Schema>): Sample<Schema> | undefined {
  if (!('combinator' in tree)) return tree;
  const { combinator } = tree;
  const children = tree.children.map(build);
  if (!children.every((child) => child !== undefined)) return undefined;
  const schema = combinator.schema(...children.map((child) => child.schema));
  if (schema === undefined) return undefined;
  const firsts = children.map(({ values }) => values[0]);
  const varied = children.flatMap(({ values }, index) =>
    values.slice(1).flatMap((value) => combinator.values(...firsts.with(index, value))),
  );
  const leading = combinator.values(...firsts);
  return {
    source: combinator.source(...children.map(({ source }) => source)),
    schema,
    values: thin(distinct([...leading, ...varied]), leading.length, 30),
  };
}

/** Each child in place of its parent, a plain leaf in place of a child, and so on down. */
function* smallerTrees<Schema>(
  tree: Tree<Schema>,
  plainest: Sample<Schema>[],
): Generator<Tree<Schema>> {
  if (!('combinator' in tree)) return;
  yield* tree.children;
  for (const [index, child] of tree.children.entries()) {
    const plainer = plainest.filter((leaf) => leaf !== child);
    for (const smaller of [...plainer, ...smallerTrees(child, plainest)]) {
      yield { ...tree, children: tree.children.with(index, smaller) };
    }
  }
}
