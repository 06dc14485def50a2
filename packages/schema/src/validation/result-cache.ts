import type { Awaitable } from './awaitable.js';

interface Parsed {
  value?: unknown;
}

/**
 * What each schema made of each object, in one validation. The options of a union may all hold the
 * same children, and checking them again for each option multiplies the work at every level.
 */
export class ResultCache {
  /** Off until some work is about to be repeated, as most values never need it. */
  isOn = false;
  /** How often a result was asked for. It tells whether a check went through a nested union. */
  visits = 0;
  private open = 0;
  private results: WeakMap<object, Map<unknown, Awaitable<Parsed>>> | undefined;
  /** Parsed values that the user's code has had, and may have changed. */
  private exposed: WeakSet<object> | undefined;

  /** Gives the known result, or else `check`'s. Libraries change a result in place, hence `copy`. */
  resultOf<Result extends Parsed>(
    schema: object,
    input: object,
    check: () => Awaitable<Result>,
    copy: (result: Result) => Result,
  ): Awaitable<Result> {
    const visits = ++this.visits;
    const known = this.results?.get(schema)?.get(input) as Awaitable<Result> | undefined;
    if (known instanceof Promise) return known.then(copy);
    if (known && !this.exposed?.has(known.value as object)) return copy(known);

    this.open++;
    const result = check();
    if (!(result instanceof Promise)) {
      // A result with no union inside is cheap to make again, and most of a tree is leaves.
      if (this.isOn && this.visits > visits) this.store(schema, input, copy(result));
      this.close();
      return result;
    }
    if (this.isOn) {
      const pending = result.then(copy);
      this.store(schema, input, pending);
      whenDone(pending, (settled) => this.store(schema, input, settled));
    }
    return whenDone(result, () => this.close());
  }

  /** Drops the results within a parsed value, before a transform gets it. */
  expose(value: unknown): void {
    if (!this.results || typeof value !== 'object' || value === null) return;
    this.exposed ??= new WeakSet();
    if (this.exposed.has(value)) return;
    this.exposed.add(value);
    if (ArrayBuffer.isView(value)) return;
    for (const member of Object.values(value)) this.expose(member);
  }

  private store(schema: object, input: object, result: Awaitable<Parsed>): void {
    if (this.open === 0) return;
    this.results ??= new WeakMap();
    const byInput = this.results.get(schema) ?? new Map();
    this.results.set(schema, byInput.set(input, result));
    if (!(result instanceof Promise)) this.exposed?.delete(result.value as object);
  }

  /** Outside every union, nothing is checked again. */
  private close(): void {
    if (--this.open === 0) this.results = undefined;
  }
}

/** Looks at a result before its caller does. It adds no wait, which would reorder async issues. */
export function whenDone<Result>(
  result: Awaitable<Result>,
  look: (result: Result) => void,
): Awaitable<Result> {
  // The caller gets the rejection.
  if (result instanceof Promise) result.then(look, () => {});
  else look(result);
  return result;
}
