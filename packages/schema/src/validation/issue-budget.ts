import { ResultCache } from './result-cache.js';

/** Issues past the limit that are still found, so that an answer can say how many it leaves out. */
const SPARE_ISSUES = 1000;

/** What all the budgets of one validation share. */
interface Work {
  /** The members of lists and records whose check has begun and not ended. */
  inProgress: number;
  cache: ResultCache | undefined;
}

/**
 * The state of one validation. Once it is spent, every list and object stops at its first issue.
 * That shortens the report, and changes no verdict.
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
}
