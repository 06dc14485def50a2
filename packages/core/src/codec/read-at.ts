import { Unreadable } from '../errors/invalid.js';
import type { Path } from '../errors/issue.js';

/** Runs a reader, and places its error under `path`. */
export function readAt<Value>(path: Path, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new Unreadable(error.message, [...path, ...error.path], error.statusCode);
  }
}
