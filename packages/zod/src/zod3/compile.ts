import type { Validate, ValidationResult } from '@samewise/schema';
import { andThen, IssueBudget } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Issue, type Outcome, run, type Schema } from './internals.js';
import { mayWait } from './user-code.js';
import { warnOnce } from './warning.js';

/** How Zod begins its one message for all the undeclared keys of an object. */
const UNRECOGNIZED = 'Unrecognized key(s) in object: ';
/** A longer message most likely lists every key, and is not repeated for each. */
const LONGEST_REPEATED = 500;

/** Ends a parse that has found enough issues. */
class Enough {}

/**
 * Makes a validator that parses once. Zod's own Standard `validate` tries a sync parse first, and
 * so runs an async refinement twice.
 */
export function compile(schema: Schema, issueLimit: number): Validate {
  warnOnce();
  const async = mayWait(schema);
  const most = new IssueBudget(issueLimit).size;

  return (input) => {
    const issues: StandardSchemaV1.Issue[] = [];
    function push(...found: Issue[]): number {
      for (const issue of found) addIssue(issues, issue, most + 1);
      // An async parse must go on, or the promises that it has made would be left unhandled.
      if (issues.length > most && !async) throw new Enough();
      return issues.length;
    }
    const failure = (): ValidationResult => ({ issues, isPartial: issues.length > most });
    const toResult = ({ status, value }: Outcome): ValidationResult =>
      status === 'valid' ? { value } : failure();
    try {
      return andThen(run(schema, input, async, { push }), toResult);
    } catch (error) {
      if (error instanceof Enough) return failure();
      throw error;
    }
  };
}

/** Zod names all undeclared keys at their object. A form needs each at its own path. */
function addIssue(issues: StandardSchemaV1.Issue[], issue: Issue, most: number): void {
  if (issues.length >= most) return;
  const { code, path, message, keys } = issue;
  const isStock = code === 'unrecognized_keys' && message.startsWith(UNRECOGNIZED);
  const isSplit = isStock || (code === 'unrecognized_keys' && message.length <= LONGEST_REPEATED);
  if (!isSplit || !keys?.length) {
    issues.push(issue);
    return;
  }
  for (const key of keys.slice(0, most - issues.length))
    issues.push({ path: [...path, key], message: isStock ? `${UNRECOGNIZED}'${key}'` : message });
}
