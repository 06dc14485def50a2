import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPromise } from '../validation/awaitable.js';

/** What a schema says of a value at once. An async one gives no answer, and its failure is dropped. */
export function probe(
  schema: StandardSchemaV1,
  value: unknown,
): StandardSchemaV1.Result<unknown> | undefined {
  const result = schema['~standard'].validate(value);
  if (!isPromise(result)) return result;
  result.catch(() => {});
  return undefined;
}
