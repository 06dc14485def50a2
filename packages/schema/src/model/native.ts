import type { JSONSchema } from './json-schema.js';
import type { Purpose } from './options.js';

/** The JSON Schema of a value that JSON lacks, as it travels. */
export function nativeSchema(native: 'date' | 'bigint' | 'file', purpose: Purpose): JSONSchema {
  if (purpose === 'document') {
    if (native === 'bigint') return { type: 'string', pattern: '^-?\\d+$' };
    return { type: 'string', format: native === 'date' ? 'date-time' : 'binary' };
  }
  if (native === 'file') return { type: 'object', 'x-native': native };
  const pattern = native === 'date' ? '^(?:\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\d' : '^-?\\d+$';
  return {
    type: 'string',
    pattern,
    'x-native': native,
    'x-format': native === 'date' ? native : 'integer',
  };
}
