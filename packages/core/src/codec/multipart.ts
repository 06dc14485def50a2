import { Unreadable } from '../errors/invalid.js';
import { decodeDocument, decodeText } from './charset.js';
import { FormPart } from './form-part.js';
import { tooManyFields } from './limit-errors.js';
import { charsetOf, type HeaderValue, parseHeaderValue } from './media-type.js';
import { type BodyPart, broken, splitParts } from './multipart-split.js';
import { readAt } from './read-at.js';
import type { FieldSink } from './urlencoded.js';

type Bytes = Uint8Array<ArrayBuffer>;

const LONGEST_CHARSET = 40;
const CHARSET_FIELD = /;\s*name\s*=\s*"?_charset_"?\s*(?:;|$)/im;

let lenient: TextDecoder | undefined;

/**
 * Reads `multipart/form-data` (RFC 7578) of at most `limit` parts. The platforms' parsers replace
 * invalid bytes without a word, ignore charsets, and cannot stop at a limit.
 */
export function parseMultipart(
  bytes: Bytes,
  contentType: HeaderValue,
  sink: FieldSink,
  limit: number,
): void {
  const parts: BodyPart[] = [];
  for (const part of splitParts(bytes, contentType)) {
    if (parts.push(part) > limit) throw tooManyFields(limit);
  }
  const charset = declaredCharset(parts) ?? charsetOf(contentType);
  for (const part of parts) readPart(part, charset, sink);
}

/** The name that a `Content-Disposition` header gives a file, if it gives one. */
export function filenameOf(disposition: string): string | undefined {
  return parameter(parseHeaderValue(disposition).parameters, 'filename');
}

/** What a field named `_charset_` says. It holds for the fields before it too. */
function declaredCharset(parts: BodyPart[]): string | undefined {
  const field = parts.find(
    ({ head, content }) =>
      content.length <= LONGEST_CHARSET &&
      head.includes(0x5f) &&
      CHARSET_FIELD.test(decodeLeniently(head)),
  );
  return (field && decodeLeniently(field.content).trim().toLowerCase()) || undefined;
}

function decodeLeniently(bytes: Uint8Array): string {
  lenient ??= new TextDecoder();
  return lenient.decode(bytes);
}

function readPart({ head, content }: BodyPart, charset: string | undefined, sink: FieldSink): void {
  const headers = readHeaders(head, charset);
  const disposition = parseHeaderValue(headers.get('content-disposition') ?? '');
  const name = parameter(disposition.parameters, 'name');
  if (name === undefined) throw broken('a part has no name in its Content-Disposition');
  if (disposition.value !== 'form-data') {
    throw broken(`a part's Content-Disposition is "${disposition.value}", and must be form-data`);
  }
  refuseTransferEncoding(headers, name);

  const filename = parameter(disposition.parameters, 'filename');
  const type = headers.get('content-type');
  if (filename === undefined && !type) {
    const decode = charset?.startsWith('utf-16') ? decodeDocument : decodeText;
    sink.add(
      name,
      readAt([name], () => decode(content, charset)),
    );
  } else if (filename === undefined && type && /^multipart\/mixed\s*;/i.test(type)) {
    // The older way to send several files under one name (RFC 7578, 4.3).
    for (const file of splitParts(content, parseHeaderValue(type)))
      sink.add(name, readNestedFile(file, name, charset));
  } else {
    sink.add(name, new FormPart(content, filename, type ?? 'text/plain', charset));
  }
}

function readNestedFile({ head, content }: BodyPart, name: string, charset?: string): FormPart {
  const headers = readHeaders(head, charset);
  refuseTransferEncoding(headers, name);
  const filename = filenameOf(headers.get('content-disposition') ?? '');
  return new FormPart(content, filename, headers.get('content-type') ?? 'text/plain', charset);
}

function readHeaders(head: Bytes, charset: string | undefined): Map<string, string> {
  const text = decodeText(head, charset?.startsWith('utf-16') ? undefined : charset);
  const headers = new Map<string, string>();
  // A line that begins with a blank continues the one before it.
  for (const line of text.replace(/(?!^)\r\n(?=[ \t])/g, '').split('\r\n')) {
    const colon = line.indexOf(':');
    if (colon < 0) continue;
    headers.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  return headers;
}

function refuseTransferEncoding(headers: Map<string, string>, name: string): void {
  const transfer = headers.get('content-transfer-encoding');
  if (transfer === undefined || /^(?:binary|[78]bit)$/i.test(transfer)) return;
  throw new Unreadable(`Content-Transfer-Encoding "${transfer}" is not supported`, [name]);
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
