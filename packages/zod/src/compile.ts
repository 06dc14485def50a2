import type { TypeMode, Validate, ValidationResult } from '@samewise/schema';
import { andThen, IssueBudget } from '@samewise/schema/internal';
import * as core from 'zod/v4/core';
import { bound } from './bound.js';
import type { Context } from './budget.js';
import { compiledParser, run, type Schema } from './internals.js';
import { toIssues } from './issues.js';
import { hasUserCode, isSmall } from './user-code.js';

/**
 * Makes the fastest validator that calls the user's code no more often than `parse` would. Zod's
 * own Standard `validate` tries a sync parse first, and so runs an async refinement twice.
 */
export function compile(original: Schema, _typeMode: TypeMode, issueLimit: number): Validate {
  const async = hasUserCode(original);
  const schema = bound(original);
  const parse = !async && isSmall(original) ? compiledParser(schema) : undefined;
  if (!parse) return (value) => interpret(schema, value, async, issueLimit);
  return (input) => {
    const value = parse(input);
    return value === core.INVALID ? interpret(schema, input, false, issueLimit) : { value };
  };
}

function interpret(
  schema: Schema,
  value: unknown,
  async: boolean,
  issueLimit: number,
): ReturnType<Validate> {
  const attempt = (budget: IssueBudget): ReturnType<Validate> => {
    const context: Context = { async, budget, abortEarly: budget.isSpent };
    return andThen(run(schema, value, context), (payload) => toResult(payload, context, budget));
  };
  // Zod spreads issues as arguments, which overflows the stack at about a hundred thousand.
  const retry = (error: unknown): ReturnType<Validate> => {
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    const spent = new IssueBudget(0);
    spent.count = Infinity;
    return attempt(spent);
  };
  try {
    const result = attempt(new IssueBudget(issueLimit));
    return result instanceof Promise ? result.catch(retry) : result;
  } catch (error) {
    return retry(error);
  }
}

function toResult(
  { value, issues: raws }: core.ParsePayload,
  context: Context,
  budget: IssueBudget,
): ValidationResult {
  if (raws.length === 0) return { value };
  const issues = toIssues(raws, context, budget.size + 1);
  return { issues, isPartial: budget.isSpent || issues.length > budget.size };
}
