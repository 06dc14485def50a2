import { encodeJSON } from '../codec/json-encode.js';
import { Unencodable } from '../codec/wire.js';
import { InvalidOutput } from '../errors/invalid.js';

/** Writes a result as JSON. One that JSON would change is an invalid output. */
export function encodeOutput(value: unknown, subject: string): string {
  try {
    return encodeJSON(value);
  } catch (error) {
    if (!(error instanceof Unencodable)) throw error;
    throw new InvalidOutput(subject, [{ path: error.path, message: error.message }]);
  }
}
