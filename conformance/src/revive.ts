import type { JSONSchema } from '@samewise/schema';
import { kindOf } from '@samewise/schema/internal';
import { memberOptions, type Option } from './forms.js';
import { type NativeKind, READ_NATIVE } from './values/natives.js';
import { isContainer, type Path } from './values/places.js';

/** What the library is given in place of the string at a path. */
export interface Revival {
  path: Path;
  native: unknown;
}

type ObjectOption = Option & { kind: 'object' };

export const NATIVE_KINDS = Object.keys(READ_NATIVE) as NativeKind[];

/** The strings of a value that stand for dates and bigints, by the input rules. */
export function findRevivals(value: unknown, options: Option[], path: Path = []): Revival[] {
  if (typeof value === 'string') {
    const native = nativeOf(value, options);
    return native === undefined ? [] : [{ path, native }];
  }
  if (!isContainer(value) || options.length === 0) return [];
  const holders = Array.isArray(value)
    ? options.filter(({ kind }) => kind !== 'object')
    : closestObject(value, options);
  const keys = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
  return keys.flatMap((key) => {
    const members = holders.flatMap((holder) => memberOptions(holder, key));
    return findRevivals(value[key], members, [...path, key]);
  });
}

/** Beside a date or a bigint, a string option wins only if it fits and has no other rule. */
function nativeOf(text: string, options: Option[]): Date | bigint | undefined {
  const wanted = NATIVE_KINDS.filter((kind) => options.some((option) => option.kind === kind));
  if (wanted.length === 0) return undefined;
  const plain = options.filter(({ nodes }) => !nodes.some(hasOtherRule));
  if (plain.some((option) => takesText(option, text))) return undefined;
  return wanted.map((kind) => READ_NATIVE[kind](text)).find((native) => native !== undefined);
}

function hasOtherRule({ 'x-after': after, 'x-checks': checks = [] }: JSONSchema): boolean {
  return after !== undefined || checks.some(({ name }) => name !== 'utf16Length');
}

function takesText({ kind = 'string', values, nodes }: Option, text: string): boolean {
  if (kind !== 'string') return false;
  if (values) return values.includes(text);
  const counts = nodes
    .flatMap((node) => node['x-checks'] ?? [])
    .filter(({ name }) => name === 'utf16Length');
  if (counts.some(({ min = 0, not }) => text.length < Number(min) || text.length === not))
    return false;
  return nodes.every(
    ({ minLength = 0, maxLength = Infinity, pattern = '' }) =>
      text.length >= minLength && text.length <= maxLength && matches(text, pattern),
  );
}

function matches(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    // A pattern that does not compile is a fault of `converts`.
    return true;
  }
}

/** An object is read as one option of a union: the first of those that it differs from least. */
function closestObject(value: Record<string, unknown>, options: Option[]): Option[] {
  const objects = options
    .map((option) => (option.type === 'anything' ? option.as('object') : option))
    .filter((option) => option.kind === 'object');
  if (objects.length <= 1) return objects;
  const ranked = objects
    .map((object) => ({ object, ...differences(value, object) }))
    .sort((a, b) => a.literals - b.literals || a.types - b.types || a.keys - b.keys);
  return ranked.slice(0, 1).map(({ object }) => object);
}

/** Counts the wrong literals, the other members that do not fit, and the missing or undeclared keys. */
function differences(
  value: Record<string, unknown>,
  { properties, required }: ObjectOption,
): { literals: number; types: number; keys: number } {
  const missing = [...required].filter((key) => !Object.hasOwn(value, key));
  const counts = { literals: 0, types: 0, keys: missing.length };
  for (const [key, member] of Object.entries(value)) {
    const options = properties.get(key)?.alternatives;
    if (!options) counts.keys += 1;
    else if (fits(member, options)) continue;
    else if (options.every(({ values }) => values)) counts.literals += 1;
    else counts.types += 1;
  }
  return counts;
}

function fits(member: unknown, options: Option[]): boolean {
  if (typeof member === 'string') {
    const isText = options.some((option) => takesText(option, member));
    return isText || nativeOf(member, options) !== undefined;
  }
  if (options.every(({ values }) => values)) {
    return options.some(({ values }) => values?.includes(member));
  }
  return options.some(({ kind }) => kind === undefined || kind === kindOf(member));
}
