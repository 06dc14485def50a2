import { vendors } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as core from 'zod/v4/core';

/** Zod's issues as Standard ones, up to `most`. */
export function toIssues(
  raws: core.$ZodRawIssue[],
  context: core.ParseContextInternal,
  most: number,
): StandardSchemaV1.Issue[] {
  const issues: StandardSchemaV1.Issue[] = [];
  for (const raw of raws) {
    if (raw.code !== 'unrecognized_keys') {
      issues.push(new LazyIssue(raw, context));
      continue;
    }
    // Zod names all undeclared keys at their object. A form needs each at its own path.
    for (const key of raw.keys as string[]) {
      if (issues.length >= most) return issues;
      issues.push(
        new LazyIssue({ ...raw, keys: [key], path: [...(raw.path ?? []), key] }, context),
      );
    }
  }
  return issues;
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
    const issue = core.util.finalizeIssue(this.raw, this.context, core.config());
    return vendors.zod.messageOf(issue, hasStockMessage);
  }
}

function hasStockMessage(issue: StandardSchemaV1.Issue): boolean {
  const stock = core.config().localeError?.(issue as never);
  return issue.message === (core.util.unwrapMessage(stock) ?? 'Invalid input');
}
