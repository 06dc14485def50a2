import { guardDepth, toWire, within } from './wire.js';

/** A value as `JSON.parse` would get it back, with its files kept. It copies only what changes. */
export function asJSON(source: unknown, depth = 0): unknown {
  if (typeof source === 'string') return source;
  if (source?.constructor !== Object && source instanceof Blob) return source;
  const value = toWire(source);
  if (typeof value !== 'object' || value === null) return value;
  guardDepth(depth);
  const members = value as Record<string | number, unknown>;
  const isList = Array.isArray(value);
  let copy: typeof members | undefined;
  for (const key of isList ? value.keys() : Object.keys(value)) {
    try {
      const sent = asJSON(members[key], depth + 1);
      if (sent !== undefined && sent === members[key]) continue;
      copy ??= (isList ? [...value] : { ...value }) as typeof members;
      if (sent === undefined && !isList) delete copy[key];
      else copy[key] = sent ?? null;
    } catch (error) {
      throw within(key, error);
    }
  }
  return copy ?? value;
}
