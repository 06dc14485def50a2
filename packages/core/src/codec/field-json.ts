import { kindOf } from '@samewise/schema/internal';
import { Unreadable } from '../errors/invalid.js';
import type { Expected } from './expected.js';
import { readsJSON } from './expected-traits.js';
import type { Reading } from './field-reading.js';
import type { FormPart } from './form-part.js';
import { countValues, decodeJSON } from './json-decode.js';
import { readAt } from './read-at.js';
import { revive, reviveText } from './revive.js';

/** Parses the JSON of a field. Where it `mayBeText`, what is no JSON gives `undefined`. */
export function parseField(text: string, mayBeText: boolean, reading: Reading): unknown {
  const { limits, path } = reading;
  if (limits.jsonValues !== undefined) {
    reading.jsonValues += countValues(text);
    if (reading.jsonValues > limits.jsonValues) {
      const message = `The form's JSON holds more than ${limits.jsonValues} values (limits.bodyBytes)`;
      throw new Unreadable(message, [...path], 413);
    }
  }
  try {
    return readAt(path, () => decodeJSON(text, limits.depth));
  } catch (error) {
    if (mayBeText && error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Whether a JSON value is of a kind that the place takes, and so is each item of a list. */
export function fitsJSON(value: unknown, expected: Expected): boolean {
  if (expected.isOpen) return true;
  if (typeof value === 'string')
    return expected.takes.string || reviveText(value, expected) !== undefined;
  if (!Array.isArray(value)) return expected.takes[kindOf(value)];
  return (
    expected.takes.array &&
    value.every((item, index) => fitsJSON(item, expected.prefix[index] ?? expected.items))
  );
}

/**
 * Where a list may stand and one value was sent: the whole, if that value is its JSON. It gives
 * `undefined` for what is an item, or a scalar.
 */
export function readWholeList(
  sent: string | FormPart,
  expected: Expected,
  isMarkedAsItem: boolean,
  reading: Reading,
): unknown {
  const item = expected.prefix[0] ?? expected.items;
  const isLabelled = typeof sent !== 'string' && sent.isJSON;
  if (expected.isOpen) return undefined;
  if (typeof sent !== 'string') {
    const mayBeFile = expected.takes.file || item.takes.file || (item.isOpen && !sent.isText);
    if (mayBeFile || !(isLabelled || sent.mayBeText)) return undefined;
  }
  const text = typeof sent === 'string' ? sent : readAt(reading.path, () => sent.text());
  if (!/^\s*(?:[[{]|null\s*$)/.test(text)) return undefined;

  const mayBeItem = !isLabelled && (item.hasFreeText || item.takesText(text));
  const mayBeText = expected.hasFreeText || mayBeItem;
  if (!isLabelled && mayBeText) {
    const isExpected = readsJSON(expected) || (reading.isBesideText && !expected.hasFreeText);
    if (isMarkedAsItem || !isExpected) return undefined;
  }
  const value = parseField(text, mayBeText || expected.takesText(text), reading);
  if (value === undefined) return undefined;

  // A list of lists may come as a part for each item, but a plain text that is a list is all of it.
  const mayBeOnlyItem = (isLabelled || !Array.isArray(value)) && !fitsAsWhole(value, expected);
  if ((isMarkedAsItem || mayBeOnlyItem) && fitsJSON(value, item)) return [revive(value, item)];
  // A list with a wrong item is still the list, so that the library names that item.
  const isWhole = fitsAsWhole(value, expected) || (Array.isArray(value) && !expected.hasFreeText);
  return isWhole ? revive(value, expected) : undefined;
}

function fitsAsWhole(value: unknown, expected: Expected): boolean {
  return !(expected.prefersList && kindOf(value) === 'object') && fitsJSON(value, expected);
}
