import type { Entry } from '../src/index.js';

/** Why a row is shown but not counted. */
export type Uncounted = 'user code' | 'ours' | 'unsendable';

/** The entries of one row. */
export type RowEntries = [Entry<unknown>, ...Entry<unknown>[]];

/** By folder: the rows of what the adapter exports, and the library does not. */
export const OURS: Record<string, string[]> = {
  zod: ['iso'],
  valibot: ['iso', 'dateSchema', 'withDefault', 'mergeStrict'],
  arktype: ['iso'],
  dto: ['IsIso'],
};

/**
 * By folder: types that no request can hold, whose entries have a valid value only because they
 * are made nullable or optional.
 */
export const WRAPPED: Record<string, string[]> = {
  zod: ['never', 'nan', 'symbol', 'function', 'map', 'set'],
  valibot: ['never', 'nan', 'symbol', 'function', 'promise', 'map', 'set'],
};

/** The figures count the library's own rules that a request can meet, and that run no user's code. */
export function whyUncounted(library: string, entries: RowEntries): Uncounted | undefined {
  const [{ rule, hasUserCode }] = entries;
  if (hasUserCode) return 'user code';
  if (OURS[library]?.includes(nameOf(rule))) return 'ours';
  const hasNoValue = entries.every(({ valid }) => valid.length === 0);
  return hasNoValue || WRAPPED[library]?.includes(rule) ? 'unsendable' : undefined;
}

/** A rule without the remark that may follow it, as in `iso (Samewise)`. */
export function nameOf(rule: string): string {
  return rule.replace(/ \(.*\)$/, '');
}
