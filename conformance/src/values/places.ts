import type { Issue } from '@samewise/core';
import { toJSONValue } from '@samewise/core/internal';

export type Path = Issue['path'];

/** Whether a value has members: a list or an object, but no file. */
export function isContainer(value: unknown): value is Record<string | number, unknown> {
  return Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
}

/** The path of a value, and of everything in it, parents first. */
export function placesOf(value: unknown, path: Path = []): Path[] {
  if (!isContainer(value)) return [path];
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return [path, ...keys.flatMap((key) => placesOf(value[key], [...path, key]))];
}

/** Each place that some values have, with the first value that has it. List items count as one. */
export function placesAmong(roots: unknown[]): [root: unknown, path: Path][] {
  const places = new Map<string, [unknown, Path]>();
  for (const root of roots) {
    for (const path of placesOf(root)) {
      const key = JSON.stringify(
        path.map((step) => (typeof step === 'number' ? Math.min(step, 1) : step)),
      );
      if (!places.has(key)) places.set(key, [root, path]);
    }
  }
  return [...places.values()];
}

/** Each start of a path, from the empty one to the path itself. */
export function startsOf(path: Path): Path[] {
  return [[], ...path.map((_, index) => path.slice(0, index + 1))];
}

/** What stands at a path, if anything does. */
export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>(
    (value, key) => (isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    root,
  );
}

/** Copies a value with one place replaced. `undefined` removes the place. */
export function replaceAt(root: unknown, [key, ...rest]: Path, replacement: unknown): unknown {
  if (key === undefined) return replacement;
  if (!isContainer(root)) return root;
  const member = replaceAt(valueAt(root, [key]), rest, replacement);
  if (Array.isArray(root)) {
    const at = Number(key);
    return member === undefined ? root.toSpliced(at, 1) : root.toSpliced(at, 1, member);
  }
  const copy = { ...root, [key]: member };
  if (member === undefined) delete copy[key];
  return copy;
}

/** A fresh copy of a value as JSON would carry it, with its files kept. */
export function travel(source: unknown): unknown {
  if (typeof source === 'string' || source instanceof Blob) return source;
  const isData =
    Array.isArray(source) || (isContainer(source) && typeof source.toJSON !== 'function');
  const value = isData ? source : toJSONValue(source);
  // JSON has no negative zero.
  if (value === 0) return 0;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => travel(item) ?? null);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, travel(member)]));
}

/** Whether a value can be a JSON body. The server refuses `__proto__` before any schema runs. */
export function fitsJSON(value: unknown): boolean {
  return placesOf(value).every(
    (path) => path.at(-1) !== '__proto__' && !(valueAt(value, path) instanceof Blob),
  );
}
