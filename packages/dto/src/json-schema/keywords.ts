import { constrain, type JSONSchema } from '@samewise/schema';

/** A new schema that demands all that some others do. */
export function all(...schemas: JSONSchema[]): JSONSchema {
  return schemas.reduce(constrain, {});
}

/** `if`, `then` and `else`. */
export function when(test: JSONSchema, then: JSONSchema, otherwise?: JSONSchema): JSONSchema {
  return otherwise === undefined ? { if: test, then } : { if: test, then, else: otherwise };
}
