import { holdsFile } from '../../../../ajv-client/src/checks/holds-file.js';
import { asJSON } from '../../../../core/src/codec/as-json.js';
import { encodeJSON } from '../../../../core/src/codec/json-encode.js';

/** The value of a JSON text, if it is one. */
export function parseJSON(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A copy of some fields, in which each named one that holds no file is one JSON text. */
export function withJSONFields(fields: unknown, names: string[] | undefined): unknown {
  if (!names || !isFields(fields)) return fields;
  const entries = Object.entries(asJSON(fields) as object).map(([name, value]) => [
    name,
    names.includes(name) && !holdsFile(value) ? encodeJSON(value) : value,
  ]);
  return Object.fromEntries(entries);
}

/** Whether a value is an object of fields: no list, no file, and no `FormData` or `Headers`. */
export function isFields(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}
