// Turns what a body parser made of a body back into bytes, so that one reader judges every request.

import type { IncomingMessage } from 'node:http';
import { HttpException } from '@samewise/core';
import { isJSON } from '@samewise/core/internal';
import { isPlainObject } from '@samewise/schema/internal';
import type { Fields } from './lazy-headers.js';

const BODY_ERROR = /* @__PURE__ */ Symbol.for('samewise.bodyError');

const CHARSET = /;\s*charset="?([^";\s]*)"?/i;
const BYTE_ORDER_MARK = '\uFEFF';
/** What a decoder puts in the place of bytes that are not valid text. */
const REPLACEMENT = '\uFFFD';
/** `node:querystring`, which Next.js uses, drops the fields after these. */
const QUERYSTRING_FIELDS = 1000;

type Parsed = IncomingMessage & { body?: unknown; rawBody?: unknown };

export interface RestoredBody {
  /** An error is for whoever reads the body. A handler that does not is served. */
  content: Uint8Array<ArrayBuffer> | Error;
  headers: Fields;
}

/** Marks an error that the core passes on, and does not take for a broken connection. */
export function bodyError(error: Error): Error {
  return Object.defineProperty(error, BODY_ERROR, { value: true });
}

/** The body of a request whose stream has been read, and the headers that now describe it. */
export function restoreBody(req: Parsed): RestoredBody {
  // Parsers decompress.
  const { 'content-encoding': _coding, 'transfer-encoding': _framing, ...headers } = req.headers;
  try {
    let content = bytesOf(req);
    if (!content) {
      content = new TextEncoder().encode(textOf(req));
      if (!isUtf8(req))
        headers['content-type'] = headers['content-type']?.replace(CHARSET, '; charset=utf-8');
    }
    headers['content-length'] = String(content.length);
    return { content, headers };
  } catch (error) {
    const isTooDeep = error instanceof RangeError;
    const cause = isTooDeep ? new HttpException(400, 'Invalid body: Nested too deeply') : error;
    return { content: bodyError(cause as Error), headers };
  }
}

function bytesOf(req: Parsed): Uint8Array<ArrayBuffer> | undefined {
  // JSON parsers make `{}` of an empty body.
  if (req.readableEnded && !req.readableDidRead) return new Uint8Array();
  const kept = [req.rawBody, req.body].find((value) => value instanceof Uint8Array);
  return kept && new Uint8Array(kept);
}

function textOf(req: Parsed): string {
  const { body } = req;
  const type = req.headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
  if (!req.readableEnded || body === undefined) throw lost(type);
  if (typeof body === 'string') return restoreString(intact(body), type, sentLength(req));
  if (isJSON(type)) return writeJSON(body);
  if (type === 'application/x-www-form-urlencoded' && isPlainObject(body)) return writeForm(body);
  throw lost(type);
}

function restoreString(text: string, type: string, sent: number | undefined): string {
  const missing = sent === undefined ? undefined : sent - Buffer.byteLength(text);
  // Decoders drop a byte-order mark, which a file must keep.
  if (!isJSON(type)) return missing === 3 ? BYTE_ORDER_MARK + text : text;
  // A text parser leaves the whole JSON. A JSON parser leaves a string without its quotes.
  if (missing === undefined) throw changed('a string that may or may not have been parsed');
  return missing === 0 ? text : JSON.stringify(text);
}

/** The body's length in UTF-8, where the headers tell it. */
function sentLength(req: Parsed): number | undefined {
  const { 'content-length': length, 'content-encoding': coding = 'identity' } = req.headers;
  return length !== undefined && coding === 'identity' && isUtf8(req) ? Number(length) : undefined;
}

function isUtf8({ headers }: Parsed): boolean {
  return /^utf-?8$/i.test(CHARSET.exec(headers['content-type'] ?? '')?.[1] ?? 'utf-8');
}

/** Unlike `JSON.stringify`, it keeps `-0`, and refuses what parsing may have changed. */
function writeJSON(value: unknown): string {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    throw changed('a number too large to be exact');
  if (Object.is(value, -0)) return '-0';
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return `[${value.map(writeJSON).join(',')}]`;
  if (!isPlainObject(value)) return intact(JSON.stringify(value) ?? 'null');
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${writeJSON(key)}:${writeJSON(member)}`);
  return `{${members.join(',')}}`;
}

function writeForm(form: object): string {
  const fields = new URLSearchParams();
  function add(name: string, value: unknown): void {
    if (typeof value !== 'object' || value === null) {
      fields.append(intact(name), intact(String(value ?? '')));
    } else if (Array.isArray(value) && value.every((item) => typeof item !== 'object')) {
      // A list of one was written with brackets. A longer one needs none.
      for (const item of value) add(value.length === 1 ? `${name}[]` : name, item);
    } else {
      for (const [key, member] of Object.entries(value)) add(`${name}[${key}]`, member);
    }
  }
  for (const [name, value] of Object.entries(form)) add(name, value);
  if (fields.size === QUERYSTRING_FIELDS && Object.getPrototypeOf(form) === null)
    throw changed(`${QUERYSTRING_FIELDS} fields, after which the parser drops the rest`);
  return fields.toString();
}

function intact(text: string): string {
  if (text.includes(REPLACEMENT)) throw changed('U+FFFD, which stands for bytes that are not text');
  return text;
}

function changed(found: string): HttpException {
  return new HttpException(
    400,
    `Invalid body: The server's body parser may have changed it. It holds ${found}. This body needs a route with no body parser`,
  );
}

function lost(type: string): TypeError {
  return new TypeError(
    `The request body (${type || 'no Content-Type'}) was read before toNodeHandler, and cannot be restored from req.body. Mount the handler before the middleware that reads it.`,
  );
}
