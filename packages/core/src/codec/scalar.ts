import type { Expected } from './expected.js';
import { overflowsDouble } from './natives.js';
import { reviveText } from './revive.js';
import { BOOLEANS, DECIMAL } from './words.js';

/** Stands for a field that was sent empty where the schema takes no string. */
export const BLANK: unique symbol = Symbol('blank');

/** Stands for a number that reading would change. */
export const OVERFLOW: unique symbol = Symbol('overflow');

/** What a text means to a schema. One that means nothing stays text, for the library to judge. */
export function readScalar(text: string, expected: Expected): unknown {
  const { takes } = expected;
  if (expected.isText || (takes.string && expected.takesText(text))) return text;
  if (takes.number && isFewDigits(text)) return Number(text);
  const word = text.trim();
  if (word === '') return BLANK;
  const isNumber = takes.number && DECIMAL.test(word);
  if (isNumber && !overflowsDouble(word)) return Number(word);
  const flag = takes.boolean ? BOOLEANS.get(word.toLowerCase()) : undefined;
  return (
    flag ?? reviveText(word, expected) ?? (isNumber ? OVERFLOW : readJSONWord(word, text, expected))
  );
}

/** OpenAPI clients write `null` as JSON does, and some put a date in quotes. */
function readJSONWord(word: string, text: string, expected: Expected): unknown {
  if (word === 'null' && expected.takes.null) return null;
  if (!word.startsWith('"') || expected.hasFreeText) return text;
  try {
    const inner: string = JSON.parse(word);
    return reviveText(inner, expected) ?? (expected.takesText(inner) ? inner : text);
  } catch {
    return text;
  }
}

/** The usual number: nothing but digits, and too few of them to overflow. */
function isFewDigits(text: string): boolean {
  if (text.length === 0 || text.length > 15) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x30 || code > 0x39) return false;
  }
  return true;
}
