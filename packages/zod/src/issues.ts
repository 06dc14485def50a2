import { vendors } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import * as core from 'zod/v4/core';
import { copyWith } from './copy.js';
import type { Schema } from './internals.js';
import { isInstalled } from './version.js';

/** Gives the message of an issue. */
export type Wording = (raw: core.$ZodRawIssue) => string;

/** Words issues as the Zod that made a schema does, in its locale and with its error map. */
export function createWording(root: Schema): Wording {
  if (isInstalled(root)) return wordAsInstalled;
  // Another copy can be reached only through its schemas, so one is made to report the issue.
  let reporter: Schema | undefined;
  return (raw) => {
    reporter ??= copyWith(root, {});
    // Zod prints the issue for its error, and a union's holds the same ones many times over.
    const hidden = { errors: { value: raw.errors, enumerable: false } };
    const issue = Object.defineProperties({ ...raw }, hidden);
    reporter._zod.run = (payload) => ({ ...payload, issues: [issue] });
    const { issues } = reporter['~standard'].validate(undefined) as StandardSchemaV1.FailureResult;
    return vendors.zod.messageOf({ ...issues[0], errors: raw.errors } as StandardSchemaV1.Issue);
  };
}

function wordAsInstalled(raw: core.$ZodRawIssue): string {
  const issue = core.util.finalizeIssue(raw, undefined, core.config());
  return vendors.zod.messageOf(issue, hasStockMessage);
}

/** Zod's issues as Standard ones, up to `most`. */
export function toIssues(
  raws: core.$ZodRawIssue[],
  word: Wording,
  most: number,
): StandardSchemaV1.Issue[] {
  const issues: StandardSchemaV1.Issue[] = [];
  let mistyped: core.$ZodRawIssue | undefined;
  for (const raw of raws) {
    if (mistyped && isOfOtherType(raw, mistyped)) continue;
    if (raw.code === 'invalid_type') mistyped = raw;
    if (raw.code !== 'unrecognized_keys') {
      issues.push(new LazyIssue(raw, word));
      continue;
    }
    // Zod names all undeclared keys at their object. A form needs each at its own path.
    for (const key of raw.keys as string[]) {
      if (issues.length >= most) return issues;
      issues.push(new LazyIssue({ ...raw, keys: [key], path: [...(raw.path ?? []), key] }, word));
    }
  }
  return issues;
}

/** Zod measures whatever has a length, and so calls a list too short where it wanted a string. */
function isOfOtherType(raw: core.$ZodRawIssue, mistyped: core.$ZodRawIssue): boolean {
  const isSize = raw.code === 'too_small' || raw.code === 'too_big';
  return isSize && raw.input === mistyped.input && String(raw.path) === String(mistyped.path);
}

/** Most issues past the limit are only counted, so an issue is worded when it is read. */
class LazyIssue implements StandardSchemaV1.Issue {
  readonly path: PropertyKey[] | undefined;

  constructor(
    private readonly raw: core.$ZodRawIssue,
    private readonly word: Wording,
  ) {
    this.path = raw.path;
  }

  get message(): string {
    return this.word(this.raw);
  }
}

function hasStockMessage(issue: StandardSchemaV1.Issue): boolean {
  const stock = core.config().localeError?.(issue as never);
  return issue.message === (core.util.unwrapMessage(stock) ?? 'Invalid input');
}
