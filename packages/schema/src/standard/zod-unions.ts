import type { StandardSchemaV1 } from '@standard-schema/spec';
import { toPathIssue } from '../validation/issue.js';
import { describeOptions, type OptionIssue } from './union-message.js';

/** The fields of the kinds of Zod issue that a union's message reads. Each kind has only its own. */
interface ZodIssue extends StandardSchemaV1.Issue {
  code: string;
  errors: ZodIssue[][];
  values: unknown[];
  expected: string;
}

type IsStock = (issue: StandardSchemaV1.Issue) => boolean;

/** What Zod's English locale says of a union, and what it says of everything without a locale. */
const GENERIC = 'Invalid input';

/** The message of a Zod issue. A union's also says why, unless the message is the user's own. */
export function zodMessage(issue: StandardSchemaV1.Issue, isStock: IsStock = looksStock): string {
  const options = optionsOf(issue as ZodIssue, isStock);
  if (!options) return issue.message;
  return `${issue.message}: ${describeOptions(options(), issue.message === GENERIC)}`;
}

function optionsOf(issue: ZodIssue, isStock: IsStock): OptionIssue['options'] {
  if (issue.code !== 'invalid_union' || !issue.errors?.length || !isStock(issue)) return undefined;
  return () => issue.errors.map((issues) => issues.map((inner) => toOptionIssue(inner, isStock)));
}

function toOptionIssue(issue: ZodIssue, isStock: IsStock): OptionIssue {
  const located = toPathIssue(issue);
  if (issue.code === 'invalid_value') {
    const expected = issue.values.map(describeLiteral);
    return { ...located, expected, isLiteral: true, isOwn: !isStock(issue) };
  }
  if (issue.code === 'invalid_type') {
    const expected = [issue.expected === 'nonoptional' ? 'a value' : issue.expected];
    // A worded issue has lost its input, which the stock message ends with.
    return { ...located, expected, isOwn: !looksStock(issue) };
  }
  const options = optionsOf(issue, isStock);
  return options ? { ...located, options } : located;
}

function looksStock({ message }: StandardSchemaV1.Issue): boolean {
  return message === GENERIC || /^Invalid (?:input|option): expected /.test(message);
}

function describeLiteral(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  return typeof value === 'bigint' ? `${value}n` : String(value);
}
