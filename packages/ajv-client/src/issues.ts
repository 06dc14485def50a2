import type { Issue } from '@samewise/core';
import { pointerKeys } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { blame } from './blame.js';
import { isRedundant } from './branches.js';
import { messageOf } from './messages.js';
import { keyOf } from './paths.js';
import { referencedErrors, Visits } from './references.js';
import { UnionReasons } from './union-reason.js';

/** An issue, before it is known which part it is in. */
export type PathIssue = Omit<Issue, 'in'>;

/** Several causes may make one issue, so this is well above the number of issues that are listed. */
const MOST_CAUSES = 2000;

/** The characters in the paths of all causes, since each path may be as long as the value. */
const MOST_CHARACTERS = 5_000_000;

/** Turns Ajv's errors into the server's: one for each cause, at the path of the value that failed. */
export function toIssues(errors: ErrorObject[], value: unknown): PathIssue[] {
  const all = atPositions(firstCauses(errors));
  // "Must be a file" says more than the type that carries one.
  const natives = new Set(
    all.filter(({ keyword }) => keyword === 'x-native').map(({ instancePath }) => instancePath),
  );
  const causes = all.filter((error) => !(isMistyped(error) && natives.has(error.instancePath)));
  const mistyped = new Set(causes.filter(isMistyped).map(({ instancePath }) => instancePath));
  const issues = new Map<string, PathIssue>();
  for (const error of causes) {
    // What a value of the wrong type also fails is no news.
    const isOwn = keyOf(error).length === 0;
    if (isOwn && mistyped.has(error.instancePath) && !isMistyped(error)) continue;
    const issue = { path: pathOf(error, value), message: messageOf(error) };
    issues.set(JSON.stringify(issue), issue);
  }
  return [...issues.values()];
}

/** The first errors that say most, found through unions and references, with their whole paths. */
function firstCauses(errors: ErrorObject[]): ErrorObject[] {
  const causes: ErrorObject[] = [];
  let characters = 0;
  const visits = new Visits();
  const reasons = new UnionReasons();
  // A value may be nested deeper than calls can be.
  const stack = [{ rest: errors.values(), base: '' }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const error = top.rest.next().value;
    if (!error) continue;
    stack.push(top);
    if (isRedundant(error)) continue;
    const instancePath = top.base + error.instancePath;
    const referenced = referencedErrors(error);
    if (referenced) {
      const isNew = visits.add(referenced, instancePath);
      if (isNew) stack.push({ rest: referenced.values(), base: instancePath });
      continue;
    }
    const blamed = error.params.branches && blame(error);
    if (blamed) {
      stack.push({ rest: blamed.values(), base: top.base });
      continue;
    }
    causes.push({ ...error, instancePath, message: reasons.messageFor(error) });
    characters += instancePath.length;
    if (causes.length >= MOST_CAUSES || characters > MOST_CHARACTERS) break;
  }
  return causes;
}

/** Moves a tuple's wrong length to the items that are missing, or to the first that is extra. */
function atPositions(errors: ErrorObject[]): ErrorObject[] {
  const tuples = new Map(
    errors
      .filter(({ keyword }) => keyword === 'x-positions')
      .map((error) => [error.instancePath, error.params]),
  );
  return errors.flatMap((error) => {
    const { keyword, instancePath, params } = error;
    const tuple = tuples.get(instancePath);
    if (!tuple) return [error];
    const { min, max, length } = tuple;
    if (keyword !== 'x-positions')
      return /^(?:min|max)?items$/i.test(keyword) && [min, max].includes(params.limit)
        ? []
        : [error];
    if (length > max)
      return [{ ...error, keyword: 'additionalProperties', params: { additionalProperty: max } }];
    return Array.from({ length: min - length }, (_, index) => ({
      ...error,
      keyword: 'required',
      params: { missingProperty: length + index },
    }));
  });
}

function isMistyped({ keyword }: ErrorObject): boolean {
  return keyword === 'type';
}

/** A pointer does not tell an index from a key, so the value is asked. */
function pathOf(error: ErrorObject, root: unknown): PathIssue['path'] {
  let value = root;
  const path = pointerKeys(error.instancePath).map((key) => {
    // Inside a string, the path is that of the JSON which the string holds.
    const isIndex = Array.isArray(value) || (typeof value !== 'object' && /^\d+$/.test(key));
    value = typeof value === 'object' ? (value as Record<string, unknown>)?.[key] : undefined;
    return isIndex ? Number(key) : key;
  });
  return [...path, ...keyOf(error)];
}
