import type { ErrorObject } from 'ajv';

/** The number of errors from an index on, with those that unions hold. */
export function countErrors(errors: ErrorObject[], start = 0): number {
  let count = errors.length - start;
  for (let index = start; index < errors.length; index++) {
    for (const branch of errors[index]?.params?.branches ?? []) count += countErrors(branch);
  }
  return count;
}
