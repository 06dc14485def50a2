import type { Documented } from '../model/types.js';

/** The width of Black and Ruff. */
export const LINE_WIDTH = 88;

export const KEYWORDS: readonly string[] =
  `False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with
  yield`.split(/\s+/);

/** What a reader cannot see, what ends a line, and what UTF-8 cannot hold. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The escape of a code point, in a string or in a pattern. */
export function escapeOf(code: number): string {
  const hex = code.toString(16);
  if (code <= 0xff) return `\\x${hex.padStart(2, '0')}`;
  return code <= 0xffff ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

/** A string literal. */
export function quote(text: string): string {
  return `"${visible(text.replace(/["\\]/g, '\\$&'))}"`;
}

/** The literal of a JSON scalar. */
export function literalOf(value: string | number | boolean | null): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return String(value);
  if (value === null) return 'None';
  return value ? 'True' : 'False';
}

/** A raw string that holds a value's JSON, in ASCII. */
export function jsonLiteralOf(value: unknown): string {
  const asUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `r'${JSON.stringify(value).replace(/[^ -&(-~]/g, asUnit)}'`;
}

/** The paragraphs that describe something. */
export function paragraphsOf({ description, isDeprecated }: Documented): string[] {
  return [description?.trim() ?? '', isDeprecated ? 'Deprecated.' : ''].filter(Boolean);
}

/** The lines of a docstring, or none if there is nothing to say. */
export function docstringOf(paragraphs: string[]): string[] {
  if (paragraphs.length === 0) return [];
  const lines = paragraphs
    .join('\n\n')
    .trimEnd()
    // Python 3.13 and later cannot compile a docstring with half of a surrogate pair.
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/\\|"(?="|$)|^"/g, '\\$&')
    .split(/\r\n?|\n/)
    .map((line) => visible(line.trimEnd()));
  const [first, ...rest] = lines;
  return rest.length === 0 ? [`"""${first}"""`] : [`"""${first}`, ...rest, '"""'];
}

/** Lines, one level deeper. */
export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** Items in brackets: on one line where that fits beside `margin` columns, or else one to a line. */
export function bracket(open: string, items: string[], close: string, margin = 0): string[] {
  const line = open + items.join(', ') + close;
  const fits = margin + line.length <= LINE_WIDTH && !line.includes('\n');
  if (fits || items.length === 0) return [line];
  return [open, ...indent(items.flatMap((item) => `${item},`.split('\n'))), close];
}

/** Blocks of lines, with blank lines between those that are not empty. */
export function separate(blocks: string[][], blankLines = 1): string[] {
  const gap = Array<string>(blankLines).fill('');
  const filled = blocks.filter((block) => block.length > 0);
  return filled.flatMap((block, index) => (index === 0 ? block : [...gap, ...block]));
}

function visible(text: string): string {
  return text.replace(
    INVISIBLE,
    (character) => SHORT_ESCAPES[character] ?? escapeOf(character.codePointAt(0) as number),
  );
}
