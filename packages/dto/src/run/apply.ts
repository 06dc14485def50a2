import type { Path } from '@samewise/core/internal';
import { isPromise } from '@samewise/schema/internal';
import type { ValidationArguments } from 'class-validator';
import type { Rule } from '../metadata/class-validator.js';
import { fail, isBusy, isFull, postpone, type Run } from './run.js';

/** Runs one constraint. */
export function apply(rule: Rule, args: ValidationArguments, run: Run): void {
  if (rule.each && isCollection(args.value)) applyToEach(rule, args, run);
  else {
    const verdict = rule.test(args.value, args);
    if (verdict !== true) settle(verdict, rule.word.bind(undefined, args), run);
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
      const verdict = rule.test(items[index], args);
      if (verdict === true) continue;
      settle(verdict, word, run, keys?.[index] ?? index);
      if (!isPromise(verdict) || !isBusy(run)) continue;
      postpone(run, applyFrom.bind(undefined, index + 1));
      return;
    }
  }
  applyFrom(0);
}

/** Adds a fault for a falsy verdict, now or when its promise gives one. */
export function settle(verdict: unknown, word: () => string, run: Run, ...keys: Path): void {
  if (!isPromise(verdict)) {
    if (!verdict) fail(run, word(), ...keys);
    return;
  }
  const path = [...run.path, ...keys];
  const judge = (passes: unknown): void => {
    if (!passes && !isFull(run)) run.faults.push({ path, message: word() });
  };
  run.pending.push(verdict.then(judge));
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
