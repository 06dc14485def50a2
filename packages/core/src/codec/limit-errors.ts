import { Unreadable } from '../errors/invalid.js';
import type { Path } from '../errors/issue.js';

/** The error for nesting past `limits.depth`. */
export function tooDeep(depth: number, path: Path): Unreadable {
  return new Unreadable(`Nested deeper than ${depth} levels (limits.depth)`, path.slice(0, 1));
}

/** The error for the one key that could change a prototype in the code that follows. */
export function forbiddenKey(path: Path): Unreadable {
  return new Unreadable('The key "__proto__" is not allowed', path);
}

/** The error for a query or a form past `limits.fields`. */
export function tooManyFields(limit: number): Unreadable {
  return new Unreadable(`More than ${limit} fields (limits.fields)`);
}
