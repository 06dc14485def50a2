import type { ValidationResult } from '@samewise/schema';
import { isPlainObject, toPathIssue } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { HttpException } from '../errors/http-exception.js';
import { Unreadable } from '../errors/invalid.js';
import { invalidRequest } from '../errors/invalid-request.js';
import type { Issue, Part, PathIssue } from '../errors/issue.js';
import { withFormatHint } from './format-hint.js';
import type { PartPlan } from './plan.js';

/** The issues of a request's parts, gathered for one 400. */
export class IssueCollector {
  private readonly issues: Issue[] = [];
  /** The library's issues that were past the limit, and so never worded. */
  private unreported = 0;
  /** Whether a library stopped before it had found them all. */
  private isPartial = false;

  constructor(private readonly limit: number) {}

  /** Adds why a part could not be read. It throws what is no 400, which ends the request. */
  addUnreadable(part: Part, error: unknown): void {
    if (!(error instanceof Unreadable)) throw error;
    if (error.statusCode !== 400) throw error.toException(part);
    this.issues.push(error.in(part));
  }

  /** Adds the `readIssues` that reading found in a part, and the library's `result` for its `value`. */
  addInvalid(
    plan: PartPlan,
    value: unknown,
    readIssues: PathIssue[],
    result: ValidationResult,
  ): void {
    const part = plan.name;
    const reported = result.issues ?? [];
    const { issues } = this;
    const before = issues.length;
    // Where reading failed, the library judged a stand-in, and its words would only mislead.
    const unread = new Set(readIssues.map(({ path }) => JSON.stringify(path)));
    for (const issue of readIssues) issues.push({ in: part, ...issue });
    const count = Math.min(reported.length, this.limit + readIssues.length + 1);
    for (let index = 0; index < count; index++) {
      const issue = withKeysAsText(toPathIssue(reported[index] as StandardSchemaV1.Issue), value);
      if (unread.has(JSON.stringify(issue.path))) continue;
      const isCustom = plan.customMessages.includes(issue.message);
      issues.push({
        in: part,
        ...(isCustom ? issue : withFormatHint(issue, value, plan.expected)),
      });
    }
    // A library may refuse without saying why, and that must not pass.
    if (issues.length === before) issues.push({ in: part, path: [], message: 'Is not valid' });
    this.unreported += reported.length - count;
    this.isPartial ||= result.isPartial === true;
  }

  toException(): HttpException {
    return invalidRequest(400, this.issues, this.limit, this.unreported, this.isPartial);
  }
}

/** A library may name the key of an object by a number, which on the wire means an index. */
function withKeysAsText(issue: PathIssue, root: unknown): PathIssue {
  let value = root;
  const path = issue.path.map((key) => {
    const isKey = isPlainObject(value);
    value = isKey || Array.isArray(value) ? Reflect.get(value as object, key) : undefined;
    return isKey ? String(key) : key;
  });
  return { ...issue, path };
}
