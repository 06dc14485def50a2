import type { JSONSchema } from '@samewise/schema';
import { escapeRegex } from '@samewise/schema';
import { isStrongPassword } from 'class-validator';
import { ALPHA, ALPHANUMERIC } from '../../metadata/validator-js.js';
import { agrees } from '../formats/cross-check.js';
import { all } from '../keywords.js';
import { fixedFormat, formatRow } from './format.js';
import { checked, lost, type Options, type Row, type RuleUse, text } from './row.js';

/** Printable ASCII, and the half-width forms of Unicode. */
const NARROW = ' -~\\uFF61-\\uFFDC\\uFFE8-\\uFFEE';
/** What a password counts as a symbol: ASCII punctuation, the space and the pound sign. */
const SYMBOLS = ' -/:-@[-`{-~£';

/** The rules of a string's length and characters. */
export const TEXT_ROWS: Record<string, Row> = {
  minLength: text<[number]>((use) => length(use, use.args[0])),
  maxLength: text<[number]>((use) => length(use, 0, use.args[0])),
  isLength: text<[number, number?]>((use) => length(use, ...use.args)),
  isByteLength: text(byteLength),

  matches: text<[RegExp | string, string?]>((use) => {
    const [pattern, flags] = use.args;
    try {
      return use.kit.matching(pattern instanceof RegExp ? pattern : new RegExp(pattern, flags));
    } catch {
      return lost(use, 'The pattern is no regular expression.');
    }
  }),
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

/** validator.js counts code points, but no variation selector after another character. */
function length(use: RuleUse, least: number, most?: number): JSONSchema {
  const counted = use.kit.counted('Length', { min: least, max: most });
  const { minLength: min, maxLength: max } = counted;
  const mayDiffer = max !== undefined || (min ?? 0) > 1;
  if (use.kit.purpose === 'document' || !mayDiffer) return counted;
  const node = all({ minLength: min }, checked(use, { name: 'selectorFreeLength', min, max }));
  if (max === undefined) return node;
  return { ...node, if: { pattern: '[\\uFE0E\\uFE0F]' }, else: { maxLength: max } };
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
  const symbol = { regex: new RegExp(`[${SYMBOLS}]`), accepts: hasSymbol };
  if (returnScore || !agrees(use.name, symbol)) return lost(use);
  const needs = [
    atLeast(minUppercase, 'A-Z'),
    atLeast(minLowercase, 'a-z'),
    atLeast(minNumbers, '0-9'),
    atLeast(minSymbols, SYMBOLS),
  ];
  const { kit } = use;
  return all(kit.matching(new RegExp(`^${needs.join('')}`)), kit.utf16Length({ min: minLength }));
}

function atLeast(count: number, characters: string): string {
  return count > 0 ? `(?=(?:[^${characters}]*[${characters}]){${Math.ceil(count)}})` : '';
}

function hasSymbol(password: string): boolean {
  const counts = { minLength: 0, minUppercase: 0, minLowercase: 0, minNumbers: 0, minSymbols: 1 };
  return isStrongPassword(password, counts);
}
