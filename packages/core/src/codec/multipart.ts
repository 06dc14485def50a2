import { Unreadable } from '../errors/invalid.js';
import { decodeDocument, decodeText } from './charset.js';
import { charsetOf, type HeaderValue, isText, parseHeaderValue } from './media-type.js';
import type { FieldSink } from './urlencoded.js';

type Bytes = Uint8Array<ArrayBuffer>;

const encoder = /* @__PURE__ */ new TextEncoder();
const BLANK_LINE = /* @__PURE__ */ encoder.encode('\r\n\r\n');
const DASH = 0x2d;
const LONGEST_HEADERS = 16 * 1024;

/**
 * Reads `multipart/form-data` (RFC 7578). The platforms' parsers replace invalid bytes without a
 * word, ignore charsets, and cannot stop at a limit.
 */
export function parseMultipart(bytes: Bytes, contentType: HeaderValue, sink: FieldSink): void {
  const boundary = contentType.parameters.get('boundary');
  if (!boundary) throw broken('Content-Type names no boundary');
  const delimiter = encoder.encode(`\r\n--${boundary}`);
  const opener = delimiter.subarray(2);
  let at = indexOf(bytes.subarray(0, LONGEST_HEADERS), opener, 0);
  if (at < 0) throw broken('the boundary is not in the body, or its lines do not end in CRLF');
  at += opener.length;
  while (bytes[at] !== DASH || bytes[at + 1] !== DASH) {
    const end = indexOf(bytes, delimiter, at);
    if (end < 0) throw broken('the closing boundary is missing, or the lines do not end in CRLF');
    // A part with no content may share its blank line's end with the delimiter.
    const head = bytes.subarray(at, Math.min(end + 2, at + LONGEST_HEADERS));
    const headLength = indexOf(head, BLANK_LINE, 0);
    if (headLength < 0) throw broken(`a part's headers do not end within ${LONGEST_HEADERS} bytes`);
    const headers = decodeText(head.subarray(0, headLength), charsetOf(contentType));
    const content = bytes.subarray(at + headLength + BLANK_LINE.length, end);
    readPart(headers, content, charsetOf(contentType), sink);
    at = end + delimiter.length;
  }
}

/** The name that a `Content-Disposition` header gives a file, if it gives one. */
export function filenameOf(disposition: string): string | undefined {
  return parameter(parseHeaderValue(disposition).parameters, 'filename');
}

function readPart(
  head: string,
  content: Bytes,
  charset: string | undefined,
  sink: FieldSink,
): void {
  const headers = new Map<string, string>();
  for (const line of head.split('\r\n')) {
    const colon = line.indexOf(':');
    headers.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  const { parameters } = parseHeaderValue(headers.get('content-disposition') ?? '');
  const name = parameter(parameters, 'name');
  if (name === undefined) throw broken('a part has no name in its Content-Disposition');
  const transfer = headers.get('content-transfer-encoding') ?? 'binary';
  if (!/^(?:binary|[78]bit)$/i.test(transfer)) {
    throw new Unreadable(`Content-Transfer-Encoding "${transfer}" is not supported`, [name]);
  }

  const filename = parameter(parameters, 'filename');
  const type = headers.get('content-type') ?? 'text/plain';
  const mediaType = parseHeaderValue(type);
  if (filename !== undefined || !isText(mediaType.value)) {
    sink.add(name, new File([content], filename ?? '', { type }));
  } else {
    sink.add(name, readText(name, content, charsetOf(mediaType) ?? charset));
  }
}

function readText(name: string, content: Bytes, charset: string | undefined): string {
  try {
    return (charset?.startsWith('utf-16') ? decodeDocument : decodeText)(content, charset);
  } catch (error) {
    const { message, statusCode } = error as Unreadable;
    throw new Unreadable(message, [name], statusCode);
  }
}

/** A name, from its RFC 8187 form if it has one, and else with the escapes that browsers use. */
function parameter(parameters: HeaderValue['parameters'], name: string): string | undefined {
  const extended = /^utf-8'[^']*'(.*)$/i.exec(parameters.get(`${name}*`) ?? '')?.[1];
  try {
    if (extended !== undefined) return decodeURIComponent(extended);
  } catch {
    throw new Unreadable(`The ${name}* of a Content-Disposition is not valid UTF-8`);
  }
  return parameters.get(name)?.replace(/%(?:0A|0D|22)/g, decodeURIComponent);
}

/** Horspool's search: a mismatch skips ahead by up to the needle's length. */
function indexOf(bytes: Uint8Array, needle: Uint8Array, from: number): number {
  const last = needle.length - 1;
  const skips = new Uint8Array(256).fill(Math.min(needle.length, 255));
  for (let index = 0; index < last; index++)
    skips[needle[index] as number] = Math.min(last - index, 255);
  for (let at = from; at + last < bytes.length; at += skips[bytes[at + last] as number] as number) {
    let index = 0;
    while (index <= last && bytes[at + index] === needle[index]) index++;
    if (index > last) return at;
  }
  return -1;
}

function broken(cause: string): Unreadable {
  return new Unreadable(`Broken multipart body: ${cause}`);
}
