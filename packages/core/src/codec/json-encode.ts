import { guardDepth, toWire, within } from './wire.js';

/** Writes JSON, with dates and bigints as strings. It throws rather than change a value. */
export function encodeJSON(value: unknown): string {
  return JSON.stringify(toJSONValue(value));
}

/** A value as `JSON.parse` would get it back, but for `undefined` members. Copies only changes. */
export function toJSONValue(source: unknown, depth = 0): unknown {
  const value = toWire(source);
  if (typeof value !== 'object' || value === null) return value;
  guardDepth(depth);
  const members = value as Record<string | number, unknown>;
  const isList = Array.isArray(value);
  let copy: typeof members | undefined;
  for (const key of isList ? value.keys() : Object.keys(value)) {
    const member = members[key];
    if (typeof member === 'string') continue;
    try {
      const sent = toJSONValue(isList ? (member ?? null) : member, depth + 1);
      if (sent === member) continue;
      copy ??= (isList ? [...value] : { ...value }) as typeof members;
      copy[key] = sent;
    } catch (error) {
      throw within(key, error);
    }
  }
  return copy ?? value;
}
