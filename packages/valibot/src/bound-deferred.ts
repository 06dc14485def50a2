// Schemas that a getter gives. Valibot asks it for every value, and it may build a new one each time.
import { andThen, vendors } from '@samewise/schema/internal';
import { counting } from './bound-members.js';
import { cached } from './bound-options.js';
import type { Node } from './internals.js';
import { branchConfig, type Config, type Dataset, type Run, run, withRun } from './run.js';

type Bound = (schema: Node) => Node;

/** A getter that has given this many schemas builds them, and copying each costs more than it saves. */
const MOST_COPIES = 64;

/** Bounds a `lazy`. A getter that does not read the value is asked once in a validation. */
export function boundLazy(schema: Node, bound: Bound): Node {
  const { getter } = schema;
  const runLazy = vendors.valibot.takesNoInput(getter)
    ? runConstant(getter, bound)
    : runChoosing(getter, bound);
  return withRun(schema, counting(cached(getter, runLazy)));
}

/** Bounds an entry that is a getter, and gives the getter of the copy. */
export function boundEntry(read: () => Node, bound: Bound): () => Node {
  const runEntry = counting(runConstant(read, bound));
  return () => withRun(read(), runEntry);
}

function runConstant(getter: () => Node, bound: Bound): Run {
  const resolve = (config: Config): Node | Promise<Node> => {
    config.resolved ??= new Map();
    const known = config.resolved.get(getter);
    if (known) return known;
    const copy = andThen(getter(), bound);
    config.resolved.set(getter, copy);
    return copy;
  };
  return (dataset, config) => {
    const copy = resolve(config);
    if (copy instanceof Promise) return copy.then((settled) => run(settled, dataset, config));
    return run(copy, dataset, config);
  };
}

function runChoosing(getter: Node['getter'], bound: Bound): Run {
  const copies = new Map<Node, Node>();
  const runFound = (found: Node, dataset: Dataset, config: Config): ReturnType<Run> => {
    if (!copies.has(found) && copies.size < MOST_COPIES) copies.set(found, bound(found));
    const copy = copies.get(found);
    if (copy) return run(copy, dataset, config);
    if (config.budget.isLarge(dataset.value)) return run(bound(found), dataset, config);
    return run(found, dataset, branchConfig(config));
  };
  return (dataset, config) =>
    andThen(getter(dataset.value), (found) => runFound(found, dataset, config));
}
