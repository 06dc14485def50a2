import { isPlainObject } from '../model/values.js';

/** The items of a list, or the entries of an object. */
export interface Members {
  size: number;
  /** How many come first and have schemas of their own. They are the first slice. */
  declared: number;
  /** A list or an object with some of the members. */
  slice(start: number, end: number): unknown;
  /** Adds a parsed slice to the parsed first one. */
  append(whole: unknown, slice: unknown): void;
}

/** The members of a list with `declared` leading items, or of a plain object with those keys. */
export function membersOf(value: unknown, declared: number | string[]): Members | undefined {
  if (typeof declared === 'number') {
    if (!Array.isArray(value)) return undefined;
    return {
      size: value.length,
      declared,
      slice: (start, end) => value.slice(start, end),
      append: (whole, slice) => (whole as unknown[]).push(...(slice as unknown[])),
    };
  }
  if (!isPlainObject(value) || Object.getOwnPropertySymbols(value).length > 0) return undefined;
  const leading = declared.filter((key) => Object.hasOwn(value, key));
  let keys = Object.keys(value);
  if (leading.length > 0) keys = [...leading, ...keys.filter((key) => !leading.includes(key))];
  return {
    size: keys.length,
    declared: leading.length,
    slice(start, end) {
      // With no prototype, `__proto__` is a key like any other.
      const slice = Object.create(null);
      for (const key of keys.slice(start, end)) slice[key] = value[key];
      return Object.setPrototypeOf(slice, Object.getPrototypeOf(value));
    },
    append: (whole, slice) => Object.assign(whole as object, slice),
  };
}
