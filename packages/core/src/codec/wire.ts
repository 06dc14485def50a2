import type { Path } from '../errors/issue.js';

/** Thrown for a value that would not arrive as it is. */
export class Unencodable extends Error {
  /** Filled in from the inside out, as the error rises. */
  readonly path: Path = [];
}

/**
 * What a value is on the wire: a `Date` is its string, a `bigint` its digits. An object's members
 * are left for the caller to visit. It throws where `JSON.stringify` would write `null` or `{}`.
 */
export function toWire(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function' || typeof value === 'symbol') throw refuse(`A ${typeof value}`);
  if (typeof value === 'number' && !Number.isFinite(value)) throw refuse(String(value));
  if (typeof value !== 'object' || value === null) return value;
  const { toJSON, constructor: type } = value as { toJSON?: unknown; constructor?: unknown };
  const isPlain = type === Object || Array.isArray(value);
  // Instances of the user's classes are `Object` here; a `Map`, a `File` or a `Promise` is not.
  // Unlike `instanceof`, the tag also tells a date of another realm, such as Jest makes.
  const tag = isPlain ? 'Object' : Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Date' && !Number.isFinite(Number(value))) throw refuse(String(value));
  if (typeof toJSON === 'function') return toJSON.call(value);
  if (tag !== 'Object') throw refuse(`A value of type ${tag}`);
  return value;
}

/** Adds a key to the path of an `Unencodable` on its way up. */
export function within(key: string | number, error: unknown): unknown {
  if (error instanceof Unencodable) error.path.unshift(key);
  return error;
}

/** No real value is this deep, so it holds itself. */
export function guardDepth(depth: number): void {
  if (depth > 1000) throw refuse('A circular value');
}

export function refuse(subject: string): Unencodable {
  return new Unencodable(`${subject} cannot be sent`);
}
