import { type Fault, isPromise, type Path } from '@samewise/core/internal';
import type { ValidationArguments } from 'class-validator';
import type { Rule } from '../metadata/class-validator.js';

/** One validation in progress. */
export interface Run {
  /** Where it is now. */
  path: Path;
  faults: Fault[];
  /** The constraints that have yet to answer. */
  pending: PromiseLike<unknown>[];
}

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
  let message: string | undefined;
  const word = (): string => {
    message ??= rule.word(args);
    return message;
  };
  for (const [key, item] of entriesOf(args.value)) {
    const verdict = rule.test(item, args);
    if (verdict !== true) settle(verdict, word, run, key);
  }
}

/** Adds a fault for a falsy verdict, now or when its promise gives one. */
export function settle(verdict: unknown, word: () => string, run: Run, ...keys: Path): void {
  const path = [...run.path, ...keys];
  const judge = (passes: unknown): unknown => passes || run.faults.push({ path, message: word() });
  if (isPromise(verdict)) run.pending.push(verdict.then(judge));
  else judge(verdict);
}

/** Adds a fault at or below the current place. */
export function fail({ faults, path }: Run, message: string, ...keys: Path): void {
  faults.push({ path: [...path, ...keys], message });
}

type Collection = unknown[] | Set<unknown> | Map<string, unknown>;

/** Whether the library goes through a value item by item. */
export function isCollection(value: unknown): value is Collection {
  if (typeof value !== 'object' || value === null) return false;
  // Few objects are iterable, and this test is much the cheaper.
  if (!(value as Iterable<unknown>)[Symbol.iterator]) return false;
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

function entriesOf(collection: Collection): Iterable<[string | number, unknown]> {
  return (collection instanceof Set ? [...collection] : collection).entries();
}
