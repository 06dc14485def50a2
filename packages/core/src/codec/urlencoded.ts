import { Unreadable } from '../errors/invalid.js';
import { byteOrderMark, decodeDocument, decodeText } from './charset.js';

/** Takes the fields of a query or a form, one by one, so that it can stop at a limit. */
export interface FieldSink {
  add(name: string, value: string | File): void;
}

/** Reads `a=1&b=2`. Unlike `URLSearchParams`, it refuses escapes that are not valid text. */
export function parseUrlencoded(text: string, sink: FieldSink, charset?: string): void {
  const isPlain = !ESCAPED.test(text);
  for (let start = 0; start < text.length; ) {
    const ampersand = text.indexOf('&', start);
    const end = ampersand < 0 ? text.length : ampersand;
    const field = text.slice(start, end);
    start = end + 1;
    if (field === '') continue;
    const equals = field.indexOf('=');
    const key = equals < 0 ? field : field.slice(0, equals);
    const value = equals < 0 ? '' : field.slice(equals + 1);
    const name = isPlain ? key : unescapeText(key, charset);
    sink.add(name, isPlain ? value : unescapeText(value, charset, name));
  }
}

/** Reads an urlencoded body. */
export function parseUrlencodedBody(bytes: Uint8Array, sink: FieldSink, charset?: string): void {
  // Escapes stand for single bytes, so they are UTF-8 even in a UTF-16 text.
  const escapes = byteOrderMark(bytes) || charset?.startsWith('utf-16') ? undefined : charset;
  const text = decodeDocument(bytes, charset);
  // No encoder leaves a line break bare, so one in the last blanks ends the file that was posted.
  const { length } = text.trimEnd();
  const lineEnd = text.slice(length).search(/[\r\n]/);
  parseUrlencoded(lineEnd < 0 ? text : text.slice(0, length + lineEnd), sink, escapes);
}

const ESCAPED = /[%+]/;
/** Escapes, and the bare ASCII between them: in Shift_JIS, that may be a character's second byte. */
const ESCAPES = /%[\da-f]{2}[ -~]*/gi;

function unescapeText(text: string, charset: string | undefined, field?: string): string {
  if (!ESCAPED.test(text)) return text;
  const spaced = text.replaceAll('+', ' ');
  try {
    if (charset === undefined) return decodeURIComponent(spaced);
  } catch {
    // A `%` that starts no escape is itself. Invalid bytes are refused below.
  }
  try {
    return spaced.replace(ESCAPES, (run) => decodeText(toBytes(run), charset));
  } catch (error) {
    const { message, statusCode } = error as Unreadable;
    throw new Unreadable(message, [field ?? text], statusCode);
  }
}

function toBytes(ascii: string): Uint8Array {
  const binary = ascii.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
