import type { Validate, ValidationResult } from '@samewise/schema';
import { IssueBudget } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { guard } from './guard.js';
import { type Issue, type IssueList, type Outcome, run, type Schema } from './internals.js';
import { mayWait } from './user-code.js';
import { warnOnce } from './warning.js';

/** How Zod begins its one message for all the undeclared keys of an object. */
const UNRECOGNIZED = 'Unrecognized key(s) in object: ';
/** A longer message most likely lists every key, and is not repeated for each. */
const LONGEST_REPEATED = 500;

/** Ends a sync parse that has found enough issues. */
class Enough {}

/**
 * Makes a validator that parses once. Zod's own Standard `validate` tries a sync parse first, and
 * so runs an async refinement twice.
 */
export function compile(original: Schema, issueLimit: number): Validate {
  warnOnce();
  const async = mayWait(original);
  const schema = async ? guard(original) : original;
  const budget = new IssueBudget(issueLimit);

  return (input) => {
    const issues = new Issues(budget.size, async);
    const toResult = ({ status, value }: Outcome): ValidationResult =>
      status === 'valid' ? { value } : { issues: issues.found, isPartial: issues.isFull };

    function recover(error: unknown): ValidationResult {
      // A union spreads its option's issues as arguments, which overflows at about 100,000.
      const isOverflow = error instanceof RangeError && /call stack/.test(error.message);
      if (isOverflow && budget.isLarge(input))
        issues.found.push({ message: 'Has too many issues to list' });
      else if (!(error instanceof Enough)) throw error;
      return { issues: issues.found, isPartial: true };
    }

    try {
      const outcome = run(schema, input, async, issues);
      return outcome instanceof Promise ? outcome.then(toResult, recover) : toResult(outcome);
    } catch (error) {
      return recover(error);
    }
  };
}

/** The issues of one parse, up to one more than `most`. */
class Issues implements IssueList {
  readonly found: StandardSchemaV1.Issue[] = [];

  constructor(
    private readonly most: number,
    private readonly async: boolean,
  ) {}

  get isFull(): boolean {
    return this.found.length > this.most;
  }

  push(...issues: Issue[]): void {
    for (const issue of issues) if (!this.isFull) this.add(issue);
    // An async parse may be inside a function of the user's. Its guards end it.
    if (this.isFull && !this.async) throw new Enough();
  }

  /** Zod names all undeclared keys at their object. A form needs each at its own path. */
  private add(issue: Issue): void {
    const { code, path, message, keys } = issue;
    const isAboutKeys = code === 'unrecognized_keys' && keys !== undefined && keys.length > 0;
    const isStock = isAboutKeys && message.startsWith(UNRECOGNIZED);
    if (!isAboutKeys || (!isStock && message.length > LONGEST_REPEATED)) {
      this.found.push(issue);
      return;
    }
    for (const key of keys) {
      if (this.isFull) return;
      this.found.push({
        path: [...path, key],
        message: isStock ? `${UNRECOGNIZED}'${key}'` : message,
      });
    }
  }
}
