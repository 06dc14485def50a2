import { IssueBudget } from '@samewise/schema/internal';
import type * as core from 'zod/v4/core';

/** The context of one parse, which Zod hands to every schema. */
export interface Context extends core.ParseContextInternal {
  budget?: IssueBudget;
  abortEarly?: boolean;
  /** Whether a verdict hangs on which issues abort, so that no other may end a list. */
  needsAborts?: boolean;
}

/** Zod's compiled code starts a context of its own for what it cannot compile, and drops the issues. */
export function budgetOf(context: Context): IssueBudget {
  context.budget ??= new IssueBudget(0);
  return context.budget;
}

/** Sets how many issues are held, and tells Zod whether to stop at the next. */
export function setCount(context: Context, count: number): void {
  const budget = budgetOf(context);
  budget.count = count;
  context.abortEarly = budget.isSpent;
}

/**
 * Counts the issues of a parse that began at `countBefore`, and says whether to stop. The value is
 * then incomplete, so no check may read it. `sharesKeys` is for a side of an intersection.
 */
export function spend(
  { issues }: core.ParsePayload,
  context: Context,
  countBefore: number,
  sharesKeys: boolean,
): boolean {
  if (issues.length === 0) return false;
  const budget = budgetOf(context);
  budget.add(countBefore, issues.length);
  if (!budget.isSpent) return false;
  context.abortEarly = true;

  const lasts = (issue: core.$ZodRawIssue): boolean => !(sharesKeys && isAboutKey(issue));
  const firstLasting = issues.findIndex(lasts);
  if (firstLasting < 0) return false;
  // A pipe goes on after undeclared keys, and its transform needs the whole value.
  const firstToEndPipe = issues.findIndex(
    (issue) => lasts(issue) && issue.code !== 'unrecognized_keys',
  );
  const firstToAbort = issues.findIndex((issue) => issue.continue !== true);
  // Each level above would copy them all, and lengthen their paths.
  const lastKept = Math.max(budget.issueLimit, firstLasting, firstToEndPipe, firstToAbort);
  issues.length = Math.min(issues.length, lastKept + 1);

  if (firstToEndPipe < 0) return false;
  if (context.needsAborts && firstToAbort < 0) return false;
  Object.assign(issues[firstToEndPipe] as object, { continue: false });
  return true;
}

/** An intersection forgives a key that only one of its sides refuses. */
function isAboutKey({ code, path = [] }: core.$ZodRawIssue): boolean {
  return code === 'unrecognized_keys'
    ? path.length === 0
    : code === 'invalid_key' && path.length === 1;
}
