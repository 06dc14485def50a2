import { describeIssue, isPlainObject } from '@samewise/schema/internal';
import type { Expected } from '../codec/expected.js';
import { chooseObject } from '../codec/expected-traits.js';
import type { Path, PathIssue } from '../errors/issue.js';

const DATE = 'a date is sent as an ISO 8601 string, such as "2026-03-04" or "2026-03-04T09:30:00Z"';
const BIGINT = 'a bigint is sent as a string of decimal digits, such as "9007199254740993"';

/** How far to look inside a value whose issue, as a union's does, speaks of its members. */
const MOST_MEMBERS = 200;

/**
 * Adds how a date or a bigint is written, where the value at the issue was meant as one. The library
 * only knows that it wanted a `Date`, which no caller can send.
 */
export function withFormatHint(issue: PathIssue, root: unknown, rootExpected: Expected): PathIssue {
  let place: Place | undefined = { value: root, expected: rootExpected, path: [] };
  for (const key of issue.path) place = place && memberOf(place, key);
  if (!place) return issue;

  const places: Place[] = [{ ...place, path: [] }];
  for (const { value, expected, path } of places) {
    const hint = hintFor(value, expected);
    const name = path.findLast((key) => typeof key === 'string');
    if (hint && (name === undefined || issue.message.includes(name)))
      return { ...issue, message: `${issue.message} (${describeIssue({ path, message: hint })})` };
    for (const key of keysOf(value, MOST_MEMBERS - places.length)) {
      const member = memberOf({ value, expected, path }, key);
      if (member) places.push(member);
    }
  }
  return issue;
}

interface Place {
  value: unknown;
  expected: Expected;
  path: Path;
}

/** Text that could be read as a date or a bigint has been by now. */
function hintFor(value: unknown, { takes, hasFreeText, takesText }: Expected): string | undefined {
  const isText = typeof value === 'string' && !hasFreeText && !takesText(value);
  const isNumber = typeof value === 'number' && !takes.number;
  if (!isText && !isNumber) return undefined;
  return [takes.date && DATE, takes.bigint && BIGINT].filter(Boolean).join('; ') || undefined;
}

function memberOf({ value, expected, path }: Place, key: string | number): Place | undefined {
  if (Array.isArray(value)) {
    const item = expected.prefix[Number(key)] ?? expected.items;
    return { value: value[Number(key)], expected: item, path: [...path, key] };
  }
  if (!isPlainObject(value) || !Object.hasOwn(value, key)) return undefined;
  // Only the tags are weighed, since the member with the issue fits no option.
  const declared = expected.objects.flatMap(({ properties }) => [...properties.keys()]);
  const members = new Map(
    declared.filter((name) => Object.hasOwn(value, name)).map((name) => [name, value[name]]),
  );
  const object = chooseObject(expected, members, fitsTag);
  const member = object?.properties.get(String(key)) ?? object?.rest;
  return member && { value: value[key], expected: member, path: [...path, key] };
}

function fitsTag({ literals }: Expected, value: unknown): boolean {
  return !literals || literals.includes(value);
}

function keysOf(value: unknown, most: number): Path {
  if (Array.isArray(value)) return value.slice(0, Math.max(0, most)).map((_, index) => index);
  return most > 0 && isPlainObject(value) ? Object.keys(value).slice(0, most) : [];
}
