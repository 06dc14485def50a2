import type { Adapter } from '@samewise/schema';
import { bindSchema, describeValue } from '@samewise/schema/internal';
import { wrongDefinition } from './verify.js';

/** One of a handler's schemas. `isChecked` says whether `skipValidation` leaves it checked. */
export type BoundSchema = NonNullable<ReturnType<typeof bindSchema>> & { isChecked: boolean };

/** Binds the option `name` to its adapter, and throws if it is no schema that can work. */
export function bind(
  schema: unknown,
  name: string,
  adapter: Adapter,
  isChecked: boolean,
): BoundSchema {
  const binding = bindSchema(schema, adapter);
  if (binding) return { ...binding, isChecked };
  throw wrongDefinition(
    `"${name}" is ${describeValue(schema)}, which is no schema. Give it a schema of the wrapper's library, or any Standard Schema`,
  );
}
