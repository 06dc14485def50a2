import type { Entry } from './fields-encode.js';
import { MULTIPART } from './media-type.js';

/**
 * Writes `multipart/form-data` (RFC 7578). A `FormData` would turn each line break in a text into
 * CRLF. Files are not read here: the blob only refers to them.
 */
export function encodeMultipart(entries: Entry[]): [content: Blob, type: string] {
  // React Native has no `crypto`.
  const random = globalThis.crypto?.getRandomValues(new Uint32Array(4));
  const boundary = (random ?? [Math.random(), Math.random()]).join('-');
  // A blob is read one part at a time, so all the text between two files is one part.
  const parts: BlobPart[] = [];
  let text = `--${boundary}`;
  for (const [name, value] of entries) {
    text += `\r\nContent-Disposition: form-data${parameter('name', name)}`;
    if (value instanceof Blob) {
      text += parameter('filename', (value as File).name ?? 'blob');
      text += `\r\nContent-Type: ${value.type || 'application/octet-stream'}\r\n\r\n`;
      parts.push(text, value);
      text = '';
    } else text += `\r\n\r\n${value}`;
    text += `\r\n--${boundary}`;
  }
  return [new Blob([...parts, `${text}--\r\n`]), `${MULTIPART}; boundary=${boundary}`];
}

/** A header's parameter in the form that can spell any text (RFC 8187). */
export function extendedParameter(key: string, text: string): string {
  return `; ${key}*=UTF-8''${encodeURIComponent(text)}`;
}

/** A header's parameter as browsers write it, and in the extended form too where a reader would see an escape. */
export function parameter(key: string, text: string): string {
  const quoted = `; ${key}="${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  return /%0A|%0D|%22|\\/.test(text) ? quoted + extendedParameter(key, text) : quoted;
}
