import { isPromise } from '@samewise/schema/internal';
import type { ValidationArguments } from 'class-validator';
import type { Rule } from '../metadata/class-validator.js';
import { fail, isBusy, isFull, postpone, type Run } from './run.js';

/** Runs one constraint. */
export function apply(rule: Rule, args: ValidationArguments, run: Run): void {
  if (rule.each && isCollection(args.value)) applyToEach(rule, args, run);
  else {
    const result = rule.test(args.value, args);
    if (result !== true) recordResult(result, rule.word.bind(undefined, args), run);
  }
}

/** The library reports a failure at the list. Here it is reported at each item that causes it. */
function applyToEach(rule: Rule, args: ValidationArguments, run: Run): void {
  const { items, keys } = contentsOf(args.value);
  let message: string | undefined;
  const word = (): string => {
    message ??= rule.word(args);
    return message;
  };
  function applyFrom(start: number): void {
    for (let index = start; index < items.length; index++) {
      const result = rule.test(items[index], args);
      if (result === true) continue;
      recordResult(result, word, run, keys?.[index] ?? index);
      if (!isPromise(result) || !isBusy(run)) continue;
      postpone(run, applyFrom.bind(undefined, index + 1));
      return;
    }
  }
  applyFrom(0);
}

/** Adds an issue for a falsy result, now or when its promise gives one. */
export function recordResult(
  result: unknown,
  word: () => string,
  run: Run,
  ...keys: Run['path']
): void {
  if (!isPromise(result)) {
    if (!result) fail(run, word(), ...keys);
    return;
  }
  const path = [...run.path, ...keys];
  const record = (passes: unknown): void => {
    if (!passes && !isFull(run)) run.issues.push({ path, message: word() });
  };
  run.pending.push(result.then(record));
}

type Collection = unknown[] | Set<unknown> | Map<string, unknown>;

/** The items of a collection, with their keys if it is a map. */
export interface Contents {
  items: unknown[];
  keys: string[] | undefined;
}

/** Whether the library goes through a value item by item. */
export function isCollection(value: unknown): value is Collection {
  if (typeof value !== 'object' || value === null) return false;
  // Few objects are iterable, and this test is much the cheaper.
  if (!(value as Iterable<unknown>)[Symbol.iterator]) return false;
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

/** Lists what a collection holds. An array is not copied. */
export function contentsOf(collection: Collection): Contents {
  if (Array.isArray(collection)) return { items: collection, keys: undefined };
  const keys = collection instanceof Map ? [...collection.keys()] : undefined;
  return { items: [...collection.values()], keys };
}
