import type { JSONSchema } from '@samewise/schema';
import { escapeRegex } from '@samewise/schema';
import { ALPHA, ALPHANUMERIC } from '../../metadata/validator-js.js';
import { all } from '../keywords.js';
import { fixedFormat, formatRow, isStated, withArgs } from './format.js';
import { length } from './length.js';
import { checked, lost, type Options, type Row, type RuleUse, text } from './row.js';

/** Printable ASCII, and the half-width forms of Unicode. */
const NARROW = ' -~\\uFF61-\\uFFDC\\uFFE8-\\uFFEE';
/** What every release counts as a symbol in a password: the space, and ASCII punctuation but `\`. */
const PUNCTUATION = ' -/:-@[\\]-`{-~';
/** The options under which a strong password is any text with a symbol. */
const ONE_SYMBOL = { minLength: 0, minUppercase: 0, minLowercase: 0, minNumbers: 0, minSymbols: 1 };

/** The rules of a string's length and characters. */
export const TEXT_ROWS: Record<string, Row> = {
  minLength: text<[number]>((use) => length(use, use.args[0])),
  maxLength: text<[number]>((use) => length(use, 0, use.args[0])),
  isLength: text<[number, number?]>((use) => length(use, use.args[0], use.args[1])),
  isByteLength: text(byteLength),

  matches: text(matches),
  contains: text<[string]>(({ kit, args: [seed] }) => kit.matching(new RegExp(holding(seed)))),
  notContains: text<[string]>(({ kit, args: [seed] }) =>
    kit.matching(new RegExp(`^(?![\\s\\S]*${holding(seed)})`)),
  ),

  isLowercase: letterCase('lower', '^[^A-Z]*$'),
  isUppercase: letterCase('upper', '^[^a-z]*$'),
  isAlpha: formatRow((locale: string = 'en-US') => ALPHA[locale]),
  isAlphanumeric: formatRow((locale: string = 'en-US') => ALPHANUMERIC[locale]),
  isAscii: fixedFormat(/^[\0-\x7F]+$/),
  isMultibyte: fixedFormat(/[^\0-\x7F]/),
  isSurrogatePair: fixedFormat(/[\uD800-\uDBFF][\uDC00-\uDFFF]/),
  isHalfWidth: fixedFormat(new RegExp(`[${NARROW}]`)),
  isFullWidth: fixedFormat(new RegExp(`[^${NARROW}]`)),
  isVariableWidth: fixedFormat(new RegExp(`[${NARROW}][^${NARROW}]|[^${NARROW}][${NARROW}]`)),
  isStrongPassword: text(strongPassword),
};

function matches(use: RuleUse<[RegExp | string, string?]>): JSONSchema {
  const [pattern, flags] = use.args;
  if (!(pattern instanceof RegExp)) return use.kit.matching(new RegExp(pattern, flags));
  const probe = /a/g;
  const isStateful = pattern.global && use.accepts('a', [probe]) && probe.lastIndex > 0;
  const message = 'Before validator.js 13.9, a global pattern goes on from its last match.';
  return all(use.kit.matching(pattern), isStateful ? lost(use, message) : {});
}

function byteLength(use: RuleUse<[number, number?]>): JSONSchema {
  const counted = use.kit.counted('Length', { min: use.args[0], max: use.args[1] });
  const { minLength: min, maxLength: max } = counted;
  // A character is one to four bytes.
  const inCharacters = { ...counted, minLength: min && Math.ceil(min / 4) };
  return all(inCharacters, checked(use, { name: 'utf8Length', min, max }));
}

/** The library splits by the seed, so an empty one is found between any two characters. */
function holding(seed: string): string {
  return escapeRegex(String(seed ?? '')) || '[\\s\\S]{2}';
}

function letterCase(kind: 'lower' | 'upper', pattern: string): Row {
  return text((use) => all({ pattern }, checked(use, { name: 'sameInCase', kind })));
}

function strongPassword(use: RuleUse<[Options]>): JSONSchema {
  const options = (use.args[0] ?? {}) as Record<string, number>;
  const { minLength = 8, minUppercase = 1, minLowercase = 1 } = options;
  const { minNumbers = 1, minSymbols = 1, returnScore } = options;
  if (returnScore) return anyScore(use, options);
  const symbols = symbolsOf(withArgs(use, { ...ONE_SYMBOL }));
  if (!symbols) return lost(use);
  const needs = [
    atLeast(minUppercase, 'A-Z'),
    atLeast(minLowercase, 'a-z'),
    atLeast(minNumbers, '0-9'),
    atLeast(minSymbols, symbols),
  ];
  const { kit } = use;
  return all(kit.matching(new RegExp(`^${needs.join('')}`)), kit.utf16Length({ min: minLength }));
}

function atLeast(count: number, characters: string): string {
  return count > 0 ? `(?=(?:[^${characters}]*[${characters}]){${Math.ceil(count)}})` : '';
}

/** The score stands for the verdict, so any password passes that gets a point. */
function anyScore(use: RuleUse, options: Record<string, number>): JSONSchema {
  const points = Object.entries(options).filter(([name]) => name.startsWith('points'));
  const isEveryCharacterWorth = points.every(([, worth]) => worth > 0);
  return isEveryCharacterWorth ? { minLength: 1 } : lost(use, 'Its points decide what passes.');
}

/** The symbols as the inside of a character class. Older releases lack `£` and the backslash. */
function symbolsOf(use: RuleUse): string | undefined {
  const { accepts } = use;
  const added = ['\\', '£'].filter((character) => accepts(character));
  const symbols = PUNCTUATION + escapeRegex(added.join(''));
  return isStated(use, { regex: new RegExp(`[${symbols}]`), accepts }) ? symbols : undefined;
}
