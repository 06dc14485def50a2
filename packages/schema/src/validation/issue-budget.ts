import type { Awaitable } from './awaitable.js';
import { isLarge } from './large-value.js';
import { type Members, membersOf } from './members.js';
import { ResultCache } from './result-cache.js';

/** Issues past the limit that are still found, so that an answer can say how many it leaves out. */
const SPARE_ISSUES = 1000;
const LONGEST_SLICE = 512;
/** A library starts all async members at once, and a million waiting checks fill the heap. */
const MOST_IN_PROGRESS = 4096;

/** What all the budgets of one validation share. */
interface Work {
  /** The members of lists and records whose check has begun and not ended. */
  inProgress: number;
  cache: ResultCache | undefined;
}

/**
 * The state of one validation. Once it is spent, every list and object stops at its first issue.
 * That shortens the report, and changes no result.
 */
export class IssueBudget {
  /** The issues that are held so far. */
  count = 0;

  constructor(
    readonly issueLimit: number,
    readonly work: Work = { inProgress: 0, cache: undefined },
  ) {}

  /** How many issues may be held before it is spent. */
  get size(): number {
    return this.issueLimit + SPARE_ISSUES;
  }

  get isSpent(): boolean {
    return this.count > this.size;
  }

  get cache(): ResultCache {
    this.work.cache ??= new ResultCache();
    return this.work.cache;
  }

  /** Counts the issues of a value whose check began at `countBefore`. Its members may have done so. */
  add(countBefore: number, issues: number): void {
    this.count = Math.max(this.count, countBefore + issues);
  }

  /** Whether a value could have too many issues to find them all. */
  isLarge(value: unknown): boolean {
    return isLarge(value);
  }

  /** How many members may be checked at once, after `done` others. */
  sliceLength(done = 0): number {
    // Where only the first issue is wanted, slices start small and double.
    const wanted = this.isSpent ? Math.min(done, LONGEST_SLICE) : LONGEST_SLICE;
    return Math.max(1, Math.min(wanted, MOST_IN_PROGRESS - this.work.inProgress));
  }

  /**
   * Has a library check a list or a plain object a slice at a time, since its own loop cannot be
   * stopped or paced. `add` takes each slice's result, and says whether to go on. It gives `false`
   * for any other value.
   */
  inSlices<Result>(
    value: unknown,
    declared: number | string[],
    check: (slice: unknown, start: number) => Awaitable<Result>,
    add: (result: Result, start: number, append: Members['append']) => boolean,
  ): Awaitable<void> | false {
    const members = membersOf(value, declared);
    if (!members) return false;
    let end = 0;
    const proceed = (): Awaitable<void> => {
      do {
        const start = end;
        const next = start < members.declared ? members.declared : start + this.sliceLength(start);
        end = Math.min(members.size, next);
        this.work.inProgress += end - start;
        const finish = (result: Result): boolean => {
          this.work.inProgress -= end - start;
          return add(result, start, members.append) && end < members.size;
        };
        const result = check(members.slice(start, end), start);
        if (result instanceof Promise)
          return result.then((settled) => (finish(settled) ? proceed() : undefined));
        if (!finish(result)) return;
      } while (end < members.size);
    };
    return proceed();
  }
}
