import { type Entry, MULTIPART } from '@samewise/core/internal';

/**
 * Writes `multipart/form-data` (RFC 7578). A `FormData` would turn each line break in a text into
 * CRLF. Files are not read here: the blob only refers to them.
 */
export function encodeMultipart(entries: Entry[]): [content: Blob, type: string] {
  const boundary = crypto.getRandomValues(new Uint32Array(4)).join('-');
  const parts = entries.flatMap(([name, value]) => {
    let head = `--${boundary}\r\nContent-Disposition: form-data${parameter('name', name)}`;
    if (value instanceof Blob) {
      head += parameter('filename', (value as File).name ?? 'blob');
      head += `\r\nContent-Type: ${value.type || 'application/octet-stream'}`;
    }
    return [`${head}\r\n\r\n`, value, '\r\n'];
  });
  return [new Blob([...parts, `--${boundary}--\r\n`]), `${MULTIPART}; boundary=${boundary}`];
}

/** A header's parameter in the form that can spell any text (RFC 8187). */
export function extendedParameter(key: string, text: string): string {
  return `; ${key}*=UTF-8''${encodeURIComponent(text)}`;
}

/** As browsers write it, and in the extended form too where a reader would see an escape. */
function parameter(key: string, text: string): string {
  const quoted = `; ${key}="${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  return /%0A|%0D|%22|\\/.test(text) ? quoted + extendedParameter(key, text) : quoted;
}
