import { encodeHeaders, PARTS, toJSONValue } from '@samewise/core/internal';
import type { Parts } from './options.js';

/** The end of a query key: the parts of a call as JSON, or nothing, so that the key matches all. */
export function keyOfInput(input: Parts = {}): object[] {
  const key: Parts = {};
  for (const part of PARTS) {
    const value = input[part];
    if (value === undefined) continue;
    try {
      key[part] =
        part === 'headers' ? Object.fromEntries(encodeHeaders(value)) : toJSONValue(value);
    } catch {
      // A key is made while rendering. It is for the call to refuse what cannot be sent.
      key[part] = value;
    }
  }
  return Object.keys(key).length > 0 ? [key] : [];
}
