import { describeIssue } from '@samewise/schema/internal';
import { HttpException } from './http-exception.js';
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

/** A library's message may quote the input, and a key may be as long as the body. */
const LONGEST_TEXT = 1000;

/**
 * The error for a request. Issues past `limit` are only counted, with `unreported` others.
 * `isPartial` says that checking stopped early, so the count is not known.
 */
export function invalidRequest(
  statusCode: number,
  all: Issue[],
  limit = Infinity,
  unreported = 0,
  isPartial = false,
): HttpException {
  const issues = all.slice(0, limit).map((issue) => ({
    in: issue.in,
    path: issue.path.map((key) => (typeof key === 'string' ? shorten(key) : key)),
    message: shorten(issue.message),
  }));
  const sentences = issues.map((issue, index) => {
    const lead = issue.in === issues[index - 1]?.in ? '' : `Invalid ${issue.in}: `;
    return lead + describeIssue(issue);
  });
  const more = all.length - issues.length + unreported;
  if (more > 0)
    sentences.push(`and ${isPartial ? '' : `${more} `}more (limits.issues is ${limit})`);
  else if (isPartial) sentences.push('and perhaps more (checking stopped early)');
  return new HttpException(statusCode, sentences.join('; '), undefined, { issues });
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
