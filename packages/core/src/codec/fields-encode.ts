import { guardDepth, refuse, toWire, within } from './wire.js';

/** The key of what text cannot spell, as in `tags[$empty]=list`. */
export const EMPTY_KEY = '$empty';

export type Entry = [name: string, value: string | Blob];

/** Writes an object as the fields of a query or a form. `decodeFields` reads them back. */
export function encodeFields(source: unknown, takesFiles: boolean): Entry[] {
  const entries: Entry[] = [];

  function add(name: string, member: unknown, depth: number): void {
    const value = takesFiles && member instanceof Blob ? member : toWire(member);
    if (value === undefined) return;
    if (value instanceof Blob) entries.push([name, value]);
    else if (value === null) entries.push([`${name}[${EMPTY_KEY}]`, 'null']);
    else if (typeof value !== 'object') entries.push([name, wellFormed(String(value))]);
    else {
      const count = entries.length;
      addMembers(name, value, depth + 1);
      const empty = Array.isArray(value) ? 'list' : 'object';
      if (entries.length === count) entries.push([`${name}[${EMPTY_KEY}]`, empty]);
    }
  }

  function addMembers(name: string, value: object, depth: number): void {
    guardDepth(depth);
    const isList = Array.isArray(value);
    // A lone item is marked, so that it arrives as a list even where the schema takes either.
    const flat =
      isList &&
      value.every(isScalar) &&
      (value.length > 1 || name.endsWith('[]') ? name : `${name}[]`);
    for (const [key, member] of isList ? value.entries() : Object.entries(value)) {
      try {
        if (isList && member === undefined) throw refuse('A missing item');
        if (depth > 0 && !isList && /^(?:\$empty)?$|[[\]]/.test(String(key)))
          throw refuse('This key');
        const text = wellFormed(String(key));
        add(flat || (depth > 0 ? `${name}[${text}]` : text), member, depth);
      } catch (error) {
        throw within(key, error);
      }
    }
  }

  const root = toWire(source);
  if (typeof root !== 'object' || root === null || Array.isArray(root))
    throw refuse('Anything but an object');
  addMembers('', root, 0);
  return entries;
}

/** Writes a query, or an urlencoded form. */
export function urlencode(fields: unknown): string {
  if (fields instanceof URLSearchParams) return String(fields);
  const pairs = encodeFields(fields, false) as string[][];
  // As `URLSearchParams` writes it. That of React Native takes no pairs, and may escape nothing.
  return pairs
    .map((pair) => pair.map(encodeURIComponent).join('='))
    .join('&')
    .replace(/%20/g, '+')
    .replace(/[!'()~]/g, escape);
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object' || value instanceof Date || value instanceof Blob;
}

/** UTF-8 has no bytes for half of a surrogate pair. */
export function wellFormed(text: string): string {
  if (/\p{Surrogate}/u.test(text)) throw refuse('Text with half of a surrogate pair');
  return text;
}
