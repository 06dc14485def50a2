import { andThen, vendors, whenDone } from '@samewise/schema/internal';
import * as v from 'valibot';
import type { Node } from './internals.js';
import { type Config, type Dataset, type Run, run, spend, withRun } from './run.js';

/** Makes a member count its issues. Once the budget is spent, the loop around it ends. */
export function countIssues(schema: Node): Node {
  return withRun(schema, counting((schema['~run'] as unknown as Run).bind(schema)));
}

/** Counts the issues of a run. */
export function counting(ownRun: Run): Run {
  return (dataset, config) => {
    const before = config.budget.count;
    const result = ownRun(dataset, config);
    if (result instanceof Promise) return spendLater(result, config, before);
    if (result.issues) spend(result, config, before);
    return result;
  };
}

function spendLater(result: Promise<Dataset>, config: Config, before: number): ReturnType<Run> {
  return whenDone(result, (settled) => spend(settled, config, before));
}

/** Bounds what cannot be copied: with a large value, it stops at its first issue. */
export function boundSealed(schema: Node): Node {
  let isSafe: boolean | undefined;
  function stopsEarly(value: unknown, { budget, needsTyped }: Config): boolean {
    if (needsTyped || budget.issueLimit === Infinity || !budget.isLarge(value)) return false;
    isSafe ??= vendors.valibot.mayStopEarly(schema);
    return isSafe;
  }
  return withRun(schema, (dataset, config) => {
    const { budget } = config;
    const stops = stopsEarly(dataset.value, config);
    const before = stops ? budget.size : budget.count;
    const own = { ...config, abortEarly: config.alwaysAborts || stops };
    return whenDone(run(schema, dataset, own), (result) => spend(result, config, before));
  });
}

/** Bounds a `checkItems`, which before Valibot 1.6 reports every item even with `abortEarly`. */
export function boundItemCheck(action: Node): Node {
  const requirement = action.requirement as (...args: unknown[]) => unknown;
  function untilFirstIssue(): Node {
    let hasFailed = false;
    const judge = (passes: unknown): unknown => {
      if (hasFailed) return true;
      hasFailed = !passes;
      return passes;
    };
    const runSync: typeof requirement = (...args) => hasFailed || judge(requirement(...args));
    const runAsync: typeof requirement = (...args) => andThen(requirement(...args), judge);
    return { ...action, requirement: action.async ? runAsync : runSync };
  }
  const runItems: Run = (dataset, config) =>
    run(config.abortEarly ? untilFirstIssue() : action, dataset, config);
  return boundSealed(withRun(action, runItems));
}

/** Runs an async list or record a slice at a time, since Valibot starts all its members at once. */
export function paceMembers(schema: Node): Node {
  const isList = schema.expects === 'Array';
  const declared = isList ? (schema.items?.length ?? 0) : Object.keys(schema.entries ?? {});
  const rest = restOf(schema);

  async function runSlices(dataset: Dataset, config: Config): Promise<Dataset> {
    const input = dataset.value;
    const before = config.budget.count;
    // Valibot takes a list as an object.
    const whole = !isList && Array.isArray(input) ? { ...input } : input;
    const check = (value: unknown, start: number): ReturnType<typeof run> =>
      run(start === 0 ? schema : rest, { value }, config);
    const done = config.budget.inSlices<Dataset>(whole, declared, check, (slice, start, append) => {
      const { value, typed, issues = [] } = slice;
      if (start === 0) dataset.value = value;
      else append(dataset.value, value);
      dataset.typed = !!typed && (start === 0 || !!dataset.typed);
      for (const issue of issues) {
        const [step] = issue.path ?? [];
        if (step)
          issue.path?.splice(0, 1, {
            ...step,
            input,
            key: isList ? start + Number(step.key) : step.key,
          });
        dataset.issues ??= [];
        dataset.issues.push(issue);
      }
      spend(dataset, config, before);
      if (!dataset.issues || !config.abortEarly) return true;
      dataset.typed = false;
      return false;
    });
    if (done === false) return run(schema, dataset, config);
    await done;
    return dataset;
  }

  return withRun(schema, (dataset, config) => {
    const { budget } = config;
    const size = sizeOf(dataset.value);
    if (size > budget.sliceLength()) return runSlices(dataset, config);
    const before = budget.count;
    budget.work.inProgress += size;
    return whenDone(run(schema, dataset, config), (result) => {
      budget.work.inProgress -= size;
      spend(result, config, before);
    });
  });
}

/** The schema of the slices after the first. */
function restOf(schema: Node): Node {
  if (schema.type === 'tuple_with_rest') return v.arrayAsync(schema.rest) as unknown as Node;
  return schema.type === 'object_with_rest' ? { ...schema, entries: {} } : schema;
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  return typeof value === 'object' && value !== null ? Object.keys(value).length : 0;
}
