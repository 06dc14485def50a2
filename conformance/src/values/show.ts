/** A value as one line of code. Equal values give equal text, whatever their order of keys. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value).replace(INVISIBLE, asEscape);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return `Date(${value.toJSON()})`;
  if (value instanceof Blob) {
    return `File(${show((value as File).name)}, ${show(value.type)}, ${value.size} bytes)`;
  }
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${show(key)}: ${show(member)}`);
  return `{${members.sort().join(', ')}}`;
}

/** Keeps the first of each group of equal values. */
export function distinct(values: unknown[]): unknown[] {
  return [...new Map(values.map((value) => [show(value), value])).values()];
}

const INVISIBLE = /(?! )[\p{C}\p{Z}\p{M}]/gu;

function asEscape(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
