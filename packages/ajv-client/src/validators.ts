import type { JSONSchema } from '@samewise/schema';
import type { ErrorObject } from 'ajv';

/** A compiled schema, in Ajv's form. */
export interface Validator {
  (value: unknown): boolean;
  errors?: ErrorObject[] | null;
}

/** Validators by the key of their schema. */
export type Validators = Record<string, Validator | undefined>;

/**
 * Names a schema by its content, so that a validator made for an older schema is never used.
 * Generated files hold these keys, so this must not change. It is two 32-bit FNV-style hashes.
 */
export function validatorKey(schema: JSONSchema): string {
  const text = JSON.stringify(schema);
  let low = 0x811c9dc5;
  let high = text.length;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return `_${(high >>> 0).toString(36)}_${(low >>> 0).toString(36)}`;
}
