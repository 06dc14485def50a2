import type { Expected } from './expected.js';
import { takesObjectButNoFile, takesScalar } from './expected-traits.js';
import { fitsJSON, parseField } from './field-json.js';
import { addIssue, type Reading } from './field-reading.js';
import type { FormPart } from './form-part.js';
import { OVERFLOW_MESSAGE } from './natives.js';
import { readAt } from './read-at.js';
import { revive } from './revive.js';
import { BLANK, OVERFLOW, readScalar } from './scalar.js';

/** A schema of an object takes a `File` for one with no keys, and would fill in its defaults. */
export const FILE_FOR_OBJECT = 'Takes an object, but was sent a file. Send it as application/json';

/** Reads one text or one part as the value that the schema wants. */
export function readValue(sent: string | FormPart, expected: Expected, reading: Reading): unknown {
  return typeof sent === 'string'
    ? readText(sent, expected, reading)
    : readPart(sent, expected, reading);
}

/** Whether a value could be meant for this place. It chooses among the options of a union. */
export function fitsValue(sent: string | FormPart, expected: Expected): boolean {
  if (typeof sent === 'string') return fitsText(sent, expected);
  if (isFileFor(sent, expected)) return expected.takes.file;
  if (!sent.isJSON && !sent.mayBeText) return false;
  try {
    return fitsText(sent.text(), expected);
  } catch {
    // Bytes that are no text may be another option's file.
    return false;
  }
}

function readText(text: string, expected: Expected, reading: Reading): unknown {
  const scalar = readScalar(text, expected);
  if (scalar === OVERFLOW) {
    addIssue(reading, OVERFLOW_MESSAGE);
    return text;
  }
  if (scalar !== text || expected.hasFreeText || !opensJSON(text, expected)) return scalar;
  // OpenAPI's default for an object inside a form is JSON, so generated clients send that.
  return expected.takesText(text) ? text : revive(parseField(text, false, reading), expected);
}

function readPart(part: FormPart, expected: Expected, reading: Reading): unknown {
  // This is what a browser sends for a file input that was left empty.
  if (part.filename === '' && part.size === 0) return BLANK;
  if (isFileFor(part, expected)) return !part.filename && part.size === 0 ? BLANK : part.toFile();
  if (!part.isJSON && !part.mayBeText) {
    if (!takesObjectButNoFile(expected)) return part.toFile();
    addIssue(reading, FILE_FOR_OBJECT);
    return undefined;
  }
  const text = readAt(reading.path, () => part.text());
  if (!part.isJSON || expected.isOpen) return readText(text, expected, reading);

  // swagger-client leaves the quotes off a string, in a part that it labels as JSON.
  const { takes } = expected;
  const isUnionWithText =
    (takes.object || takes.array) && (takes.string || takes.date || takes.bigint);
  const mayBeText = part.mayBeText || isUnionWithText;
  const value = parseField(text, mayBeText, reading);
  if (mayBeText && (value === undefined || !fitsJSON(value, expected)))
    return readText(text, expected, reading);
  return revive(value, expected);
}

/** A part that looks like a plain field is a file only where nothing else may stand. */
function isFileFor({ isText }: FormPart, expected: Expected): boolean {
  const { takes, isOpen } = expected;
  if (!isText) return takes.file || isOpen;
  return takes.file && !takesScalar(expected) && !takes.object;
}

function fitsText(text: string, expected: Expected): boolean {
  const scalar = readScalar(text, expected);
  if (expected.literals) return expected.literals.includes(scalar);
  return scalar !== text || expected.takesText(text) || opensJSON(text, expected);
}

function opensJSON(text: string, { takes }: Expected): boolean {
  return (takes.object && /^\s*\{/.test(text)) || (takes.array && /^\s*\[/.test(text));
}
