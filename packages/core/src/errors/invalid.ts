import { describeIssue } from '@samewise/schema/internal';
import type { HttpException } from './http-exception.js';
import { invalidRequest } from './invalid-request.js';
import type { Issue, Part, Path, PathIssue } from './issue.js';

/** Thrown by a parser for input that it cannot read at all. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly path: Path = [],
    readonly statusCode = 400,
    /** For the answer, such as the `Accept` of a 415. */
    readonly headers?: Record<string, string>,
  ) {
    super(message);
  }

  in(part: Part): Issue {
    return { in: part, path: this.path, message: this.message };
  }

  /** The error for a request for this cause alone. */
  toException(part: Part): HttpException {
    const exception = invalidRequest(this.statusCode, [this.in(part)]);
    for (const [name, value] of Object.entries(this.headers ?? {}))
      exception.headers.set(name, value);
    return exception;
  }
}

/** A handler's result that its own schemas refuse. The caller learns nothing of it. */
export class InvalidOutput extends Error {
  override name = 'InvalidOutput';
  readonly statusCode = 500;

  constructor(
    subject: string,
    readonly issues: PathIssue[],
  ) {
    super(`Invalid ${subject}: ${issues.map(describeIssue).join('; ')}`);
  }
}
