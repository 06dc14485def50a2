import { hasOwn } from '@samewise/schema/internal';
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
  return Array.isArray(value) ? toList(value, depth) : toObject(value as Members, depth);
}

type Members = Record<string, unknown>;

function toList(list: unknown[], depth: number): unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (isSentAsItIs(item)) continue;
    const sent = toMember(index, item ?? null, depth);
    if (sent === item) continue;
    copy ??= [...list];
    copy[index] = sent;
  }
  return copy ?? list;
}

function toObject(object: Members, depth: number): Members {
  let copy: Members | undefined;
  for (const key in object) {
    const member = object[key];
    if (isSentAsItIs(member) || !hasOwn(object, key)) continue;
    const sent = toMember(key, member, depth);
    if (sent === member) continue;
    copy ??= { ...object };
    copy[key] = sent;
  }
  return copy ?? object;
}

function isSentAsItIs(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function toMember(key: string | number, member: unknown, depth: number): unknown {
  try {
    return toJSONValue(member, depth + 1);
  } catch (error) {
    throw within(key, error);
  }
}
