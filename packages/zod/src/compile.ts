import type { TypeMode, Validate, ValidationResult } from '@samewise/schema';
import { andThen, IssueBudget, standardAdapter } from '@samewise/schema/internal';
import type * as core from 'zod/v4/core';
import { bound } from './bound.js';
import type { Context } from './budget.js';
import { compiledParser, later, run, type Schema } from './internals.js';
import { createWording, toIssues, type Wording } from './issues.js';
import { hasUserCode, isCompilable } from './user-code.js';
import { isUntested } from './version.js';

/**
 * Makes the fastest validator that calls the user's code no more often than `parse` would. Zod's
 * own Standard `validate` tries a sync parse first, and so runs an async refinement twice.
 */
export function compile(original: Schema, typeMode: TypeMode, issueLimit: number): Validate {
  if (isUntested(original)) return standardAdapter().compile(original, typeMode, issueLimit);
  const async = hasUserCode(original);
  const plan: Plan = { schema: bound(original), word: createWording(original), async, issueLimit };
  const parse = !async && isCompilable(original) ? compiledParser(plan.schema) : undefined;
  if (!parse) return (value) => interpret(plan, value);
  const invalid = later('INVALID');
  return (input) => {
    const value = parse(input);
    return value === invalid ? interpret(plan, input) : { value };
  };
}

interface Plan {
  schema: Schema;
  word: Wording;
  async: boolean;
  issueLimit: number;
}

function interpret(
  { schema, word, async, issueLimit }: Plan,
  value: unknown,
): ReturnType<Validate> {
  const attempt = (budget: IssueBudget): ReturnType<Validate> => {
    const context: Context = { async, budget, abortEarly: budget.isSpent };
    return andThen(run(schema, value, context), (payload) => toResult(payload, word, budget));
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
  word: Wording,
  budget: IssueBudget,
): ValidationResult {
  if (raws.length === 0) return { value };
  const issues = toIssues(raws, word, budget.size + 1);
  return { issues, isPartial: budget.isSpent || issues.length > budget.size };
}
