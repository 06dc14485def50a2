import type { Operation } from '@samewise/contract';
import { schemasOf } from '@samewise/contract/internal';

/** The contract lists them all. */
const MOST_PATHS = 10;

/** An operation as the commands name it. `api` is empty unless there are several. */
export function titleOf(operation: Operation, prefix: string, api: string): string {
  const { method, path, module, name } = operation;
  return `${method} ${prefix}${path} (${api && `${api}.`}${[...module, name].join('.')})`;
}

/** A line for each part of an operation that conversion could not describe, and for each cause. */
export function undescribedParts(operation: Operation): string[] {
  return schemasOf(operation).flatMap(({ place, schemas }) => {
    const byCause = new Map<string, Set<string>>();
    for (const { path, rule, message, undescribed } of Object.values(schemas.losses ?? {}).flat()) {
      if (!undescribed) continue;
      const cause = `(${rule}): ${message}`;
      byCause.set(cause, (byCause.get(cause) ?? new Set()).add([place, ...path].join('.')));
    }
    return [...byCause].map(([cause, paths]) => {
      const more = paths.size > MOST_PATHS ? ` and ${paths.size - MOST_PATHS} more` : '';
      return `not described: ${[...paths].slice(0, MOST_PATHS).join(', ')}${more} ${cause}`;
    });
  });
}
