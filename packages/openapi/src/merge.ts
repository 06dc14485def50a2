import { isPlainObject } from '@samewise/schema/internal';

/** Any object of an OpenAPI document. */
export type Fields = Record<string, unknown>;

/** Lays one value over another. Objects merge key by key, and anything else replaces. */
export function merge(under: unknown, over: unknown): unknown {
  if (!isPlainObject(under) || !isPlainObject(over) || '$ref' in over)
    return over === undefined ? under : over;
  const merged = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) merged.set(key, merge(merged.get(key), value));
  return Object.fromEntries(merged);
}

/** OpenAPI's readers expect an empty map to be left out. */
export function unlessEmpty(fields: object): object | undefined {
  return Object.keys(fields).length > 0 ? fields : undefined;
}
