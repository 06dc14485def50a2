import { isPlainObject } from '../model/values.js';
import type { Awaitable } from './awaitable.js';
import type { IssueBudget } from './issue-budget.js';

const LONGEST_SLICE = 512;
/** A library starts all async members at once, and a million waiting checks fill the heap. */
const MOST_IN_PROGRESS = 4096;

/** The items of a list, or the entries of an object. */
export interface Members {
  size: number;
  /** How many come first and have schemas of their own. They are the first slice. */
  declared: number;
  /** A list or an object with some of the members. */
  slice(start: number, end: number): unknown;
  /** Adds a parsed slice to the parsed first one. */
  append(whole: unknown, slice: unknown): void;
}

/** The members of a list with `declared` leading items, or of a plain object with those keys. */
export function membersOf(value: unknown, declared: number | string[]): Members | undefined {
  if (typeof declared === 'number') {
    if (!Array.isArray(value)) return undefined;
    return {
      size: value.length,
      declared,
      slice: (start, end) => value.slice(start, end),
      append: (whole, slice) => (whole as unknown[]).push(...(slice as unknown[])),
    };
  }
  if (!isPlainObject(value) || Object.getOwnPropertySymbols(value).length > 0) return undefined;
  const leading = declared.filter((key) => Object.hasOwn(value, key));
  let keys = Object.keys(value);
  if (leading.length > 0) keys = [...leading, ...keys.filter((key) => !leading.includes(key))];
  return {
    size: keys.length,
    declared: leading.length,
    slice(start, end) {
      // With no prototype, `__proto__` is a key like any other.
      const slice = Object.create(null);
      for (const key of keys.slice(start, end)) slice[key] = value[key];
      return Object.setPrototypeOf(slice, Object.getPrototypeOf(value));
    },
    append: (whole, slice) => Object.assign(whole as object, slice),
  };
}

/**
 * Has a library check members a slice at a time, since its own loop cannot be stopped or paced.
 * `add` takes each slice's result, and says whether to go on. Most values are one slice.
 */
export function inSlices<Result>(
  { size, declared }: Members,
  budget: IssueBudget,
  check: (start: number, end: number) => Awaitable<Result>,
  add: (result: Result, start: number) => boolean,
): Awaitable<void> {
  let end = 0;
  function proceed(): Awaitable<void> {
    do {
      const start = end;
      end = Math.min(size, start < declared ? declared : start + sliceLength(budget, start));
      budget.work.inProgress += end - start;
      const finish = (result: Result): boolean => {
        budget.work.inProgress -= end - start;
        return add(result, start) && end < size;
      };
      const result = check(start, end);
      if (result instanceof Promise)
        return result.then((settled) => (finish(settled) ? proceed() : undefined));
      if (!finish(result)) return;
    } while (end < size);
  }
  return proceed();
}

/** How many members may be checked at once, after `done` others. */
export function sliceLength(budget: IssueBudget, done = 0): number {
  // Where only the first issue is wanted, slices start small and double.
  const wanted = budget.isSpent ? Math.min(done, LONGEST_SLICE) : LONGEST_SLICE;
  return Math.max(1, Math.min(wanted, MOST_IN_PROGRESS - budget.work.inProgress));
}
