import type { ErrorObject } from 'ajv';

/** An error lists this many issues, as the server's does by default. */
export const MOST_ISSUES = 100;

/** The number of errors from an index on, with those that unions hold. */
export function countErrors(errors: ErrorObject[], start = 0): number {
  let count = errors.length - start;
  for (let index = start; index < errors.length; index++) {
    for (const branch of errors[index]?.params?.branches ?? []) count += countErrors(branch);
  }
  return count;
}
