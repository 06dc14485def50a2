import type { Operation } from '@samewise/contract';
import { schemasOf } from '@samewise/contract/internal';

/** An operation as the commands name it. */
export function titleOf({ method, path, module, name }: Operation, prefix: string): string {
  return `${method} ${prefix}${path} (${[...module, name].join('.')})`;
}

/** A line for each part of an operation that conversion could not describe. */
export function undescribedParts(operation: Operation): string[] {
  const lines = schemasOf(operation).flatMap(({ place, schemas }) =>
    Object.values(schemas.losses ?? {})
      .flat()
      .filter((loss) => loss.undescribed)
      .map(({ path, rule, message }) => {
        return `not described: ${[place, ...path].join('.')} (${rule}): ${message}`;
      }),
  );
  return [...new Set(lines)];
}
