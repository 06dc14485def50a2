import { describeIssue } from '@samewise/schema/internal';
import { HttpException } from './http-exception.js';
import type { Issue } from './issue.js';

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
