import { andThen, type Validate } from '@samewise/core/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as core from 'zod/v4/core';
import { compiledParser, run, type Schema } from './internals.js';
import { hasUserCode } from './user-code.js';

type Result = StandardSchemaV1.Result<unknown>;

/**
 * Makes the fastest validator that calls the user's code no more often than `parse` would. Zod's
 * own Standard `validate` tries a sync parse first, and so runs an async refinement twice.
 */
export function compile(schema: Schema): Validate {
  if (hasUserCode(schema)) return (value) => interpret(schema, value, true);
  const parse = compiledParser(schema);
  if (!parse) return (value) => interpret(schema, value, false);
  return (input) => {
    const value = parse(input);
    return value === core.INVALID ? interpret(schema, input, false) : { value };
  };
}

function interpret(schema: Schema, value: unknown, async: boolean): Result | Promise<Result> {
  const attempt = (context: core.ParseContextInternal): Result | Promise<Result> =>
    andThen(run(schema, value, context), (payload) => toResult(payload, context));
  // Zod spreads issues as arguments, which overflows the stack at about a hundred thousand.
  const retry = (error: unknown): Result | Promise<Result> => {
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    return attempt({ async, abortEarly: true } as core.ParseContextInternal);
  };
  try {
    const result = attempt({ async });
    return result instanceof Promise ? result.catch(retry) : result;
  } catch (error) {
    return retry(error);
  }
}

function toResult(
  { value, issues }: core.ParsePayload,
  context: core.ParseContextInternal,
): Result {
  if (issues.length === 0) return { value };
  // Zod names all undeclared keys at their object. A form needs each at its own path.
  const apart = issues.flatMap((issue): unknown[] =>
    issue.code === 'unrecognized_keys'
      ? (issue.keys as string[]).map((key) => ({
          ...issue,
          keys: [key],
          path: [...(issue.path ?? []), key],
        }))
      : [issue],
  );
  return { issues: apart.map((issue) => new LazyIssue(issue as core.$ZodRawIssue, context)) };
}

/** Most issues past the limit are only counted, so an issue is worded when it is read. */
class LazyIssue implements StandardSchemaV1.Issue {
  readonly path: PropertyKey[] | undefined;

  constructor(
    private readonly raw: core.$ZodRawIssue,
    private readonly context: core.ParseContextInternal,
  ) {
    this.path = raw.path;
  }

  get message(): string {
    return core.util.finalizeIssue(this.raw, this.context, core.config()).message;
  }
}
