import { whenDone } from '@samewise/schema/internal';
import type { Node } from './internals.js';
import {
  branchConfig,
  type Config,
  type Dataset,
  isLeaf,
  kindOf,
  type Run,
  run,
  setCount,
  spend,
  withRun,
} from './run.js';
import { isBefore } from './versions.js';

/**
 * Bounds the copy of a union. Where `isNested`, it holds further ones, and each would be checked
 * again for every option around it.
 */
export function boundUnion(union: Node, original: Node, isNested: boolean): Node {
  // A message function of the union's own may read every issue of every option.
  const mayEndAtTag = isNested && typeof union.message !== 'function' && union.options.length > 1;
  const options = union.options.map((option, index) =>
    watchOption(option, index, mayEndAtTag ? tagsOf(original.options[index] as Node) : []),
  );
  const watched = { ...union, options };
  const runWatched: Run = (dataset, config) => run(watched, dataset, config);
  const runOnce = isNested ? cached(watched, runWatched) : runWatched;
  return withRun(union, choosing(runOnce));
}

/** Bounds the copy of a variant where one value may have the tags of several options. */
export function boundOverlap(variant: Node): Node {
  const watched = watchVariant(variant);
  return withRun(
    variant,
    choosing((dataset, config) => {
      const own = branchConfig(config);
      own.needsTyped = true;
      return run(watched, dataset, own);
    }),
  );
}

/** A variant runs the options of a nested one itself. */
function watchVariant(variant: Node): Node {
  const options = variant.options.map((option, index) =>
    option.type === 'variant' ? watchVariant(option) : watchOption(option, index, []),
  );
  return { ...variant, options };
}

/** Counts the issues of a choice, without those of the options that it passed over. */
function choosing(ownRun: Run): Run {
  return (dataset, config) => {
    const before = config.budget.count;
    const result = ownRun(dataset, config);
    // Others have counted while it waited, so an async choice gives nothing back.
    if (result instanceof Promise) return result;
    if (result.issues) spend(result, config, before);
    else if (config.budget.count !== before) setCount(config, before);
    return result;
  };
}

/** Makes an intersection with unions or recursion inside check each value once. */
export function boundIntersect(schema: Node): Node {
  const runSides: Run = (dataset, config) => run(schema, dataset, config);
  // Before 1.4, Valibot merges into the first side's result, which the cache may hold.
  const runExposing: Run = (dataset, config) => {
    const input = dataset.value;
    return whenDone(runSides(dataset, config), ({ value }) => {
      if (value !== input) config.budget.cache.expose(value);
    });
  };
  const runOnce = cached(schema, isBefore('1.4', schema) ? runExposing : runSides);
  return withRun(schema, (dataset, config) => {
    config.budget.cache.isOn = true;
    return runOnce(dataset, config);
  });
}

/** Keeps the result for each object, under `key`. */
export function cached(key: object, ownRun: Run): Run {
  return (dataset, config) => {
    const { value } = dataset;
    if (typeof value !== 'object' || value === null) return ownRun(dataset, config);
    // A result that stopped early says nothing of `typed`, so those that do are kept apart.
    const ownKey = config.needsTyped ? ownRun : key;
    return config.budget.cache.resultOf(ownKey, value, () => ownRun(dataset, config), copyDataset);
  };
}

/** Tells the cache of what a transformation gets, since it may change it. */
export function exposeInput(action: Node): Node {
  return withRun(action, (dataset, config) => {
    config.budget.cache.expose(dataset.value);
    return run(action, dataset, config);
  });
}

function copyDataset(dataset: Dataset): Dataset {
  if (!dataset.issues) return { ...dataset };
  const issues = dataset.issues.map((issue) => ({ ...issue, path: issue.path?.slice() }));
  return { ...dataset, issues } as Dataset;
}

/** Ends an option at a wrong tag, and turns the cache on once another option may repeat its work. */
function watchOption(option: Node, index: number, tags: Tag[]): Node {
  if (isLeaf(option)) return option;
  return withRun(option, (dataset, config) => {
    const value = dataset.value as Record<string, unknown>;
    const isObject = typeof value === 'object' && value !== null;
    const wrong = isObject && tags.find(({ key, values }) => !values.includes(value[key]));
    const { cache } = config.budget;
    const { visits } = cache;
    const own = config.needsTyped ? branchConfig(config) : config;
    const result = wrong ? refuseTag(wrong, value, own) : run(option, dataset, own);
    return whenDone(result, ({ issues }) => {
      if (!issues) return;
      for (const issue of issues) issue.option = index;
      cache.isOn ||= cache.visits > visits;
    });
  });
}

interface Tag {
  key: string;
  values: unknown[];
  /** The option with only this key, which words the issue. */
  alone: Node;
}

function refuseTag(
  { key, alone }: Tag,
  value: Record<string, unknown>,
  config: Config,
): ReturnType<Run> {
  return run(alone, { value: key in value ? { [key]: value[key] } : {} }, config);
}

function tagsOf(option: Node): Tag[] {
  const kind = kindOf(option);
  if (kind === 'pipe') return tagsOf(option.pipe?.[0] as Node);
  if (kind === 'sealed' || !option.entries) return [];
  return Object.entries(Object.getOwnPropertyDescriptors(option.entries)).flatMap(
    ([key, { value: entry }]) => {
      if (!entry || !/^(?:literal|picklist|enum)$/.test(entry.type) || kindOf(entry) !== 'plain')
        return [];
      const values = entry.type === 'literal' ? [entry.literal] : entry.options;
      return { key, values, alone: { ...option, entries: { [key]: entry } } };
    },
  );
}
