import type { JSONSchema } from '@samewise/schema';
import { upgrade } from '@samewise/schema/internal';
import { Unreadable } from '../errors/invalid.js';
import type { Part, PathIssue } from '../errors/issue.js';
import type { Awaitable } from '../handler/infer.js';
import { asJSON } from './as-json.js';
import { type Expected, expectedBy } from './expected.js';
import { FieldTree } from './field-tree.js';
import { decodeFields } from './fields-decode.js';
import { type Entry, encodeFields } from './fields-encode.js';
import { encodeHeaders } from './headers-encode.js';
import { decodeHeaders, decodeParams, type RawParams } from './named-text.js';
import { toWire, Unencodable, within } from './wire.js';

/** Stands for bytes whose meaning only the server can tell. */
const OPAQUE: unique symbol = Symbol('opaque');

/** A handler may raise its limits, so they are left to the server. */
const NO_LIMITS = { depth: Infinity, fields: Infinity };

/** Judges what the server will get. `issues` holds what could not be read in it. */
type Judge = (value: unknown, issues: PathIssue[]) => PathIssue[];

/**
 * Makes a client's rehearsal of one part: it is written, read back as the server will read it, and
 * judged. What only the server can read is left to it.
 */
export function createRehearsal(
  part: Part,
  schema: JSONSchema,
  judge: Judge,
): (given: unknown) => Awaitable<PathIssue[]> {
  const expected = expectedBy(upgrade(schema));
  const isForm = schema['x-form'] === true;
  return (given) => {
    const issues: PathIssue[] = [];
    const judgeValue = (value: unknown): PathIssue[] =>
      value === OPAQUE ? issues : judge(value, issues);
    try {
      const value = asReceived(part, given, expected, isForm, issues);
      return value instanceof Promise ? value.then(judgeValue, issuesOf) : judgeValue(value);
    } catch (error) {
      return issuesOf(error);
    }
  };
}

function issuesOf(error: unknown): PathIssue[] {
  if (!(error instanceof Unencodable || error instanceof Unreadable)) throw error;
  return [{ path: error.path, message: error.message }];
}

/** The result is JSON, but for its files. It is a promise where a file must be read. */
function asReceived(
  part: Part,
  given: unknown,
  expected: Expected,
  isForm: boolean,
  faults: PathIssue[],
): unknown {
  switch (part) {
    case 'params':
      return readParams(paramsAsText(given), expected, faults);
    case 'query':
      return readFields(given ?? {}, expected, false, faults);
    case 'headers':
      return asJSON(decodeHeaders(encodeHeaders(given), expected, NO_LIMITS, faults));
    case 'cookies':
      // A browser adds them after this check.
      return OPAQUE;
    case 'body':
      return readBody(given, expected, isForm, faults);
  }
}

function readParams(params: RawParams, expected: Expected, faults: PathIssue[]): unknown {
  // A comma in a text is sent escaped, and so separates nothing.
  const segmentOf = (name: string): string =>
    String(params[name]).replace(/[%,]/g, encodeURIComponent);
  return asJSON(decodeParams(params, expected, NO_LIMITS, faults, segmentOf));
}

function readBody(
  body: unknown,
  expected: Expected,
  isForm: boolean,
  faults: PathIssue[],
): unknown {
  if (typeof body !== 'object' || body === null) return toWire(body);
  if (body.constructor !== Object) {
    if (body instanceof Blob) return expected.takes.file && body.size > 0 ? body : OPAQUE;
    if (isBytes(body)) return OPAQUE;
    if (isFields(body)) return readFields(body, expected, true, faults);
  }
  return isForm ? readFields(body, expected, true, faults) : asJSON(body);
}

function readFields(
  source: unknown,
  expected: Expected,
  isForm: boolean,
  faults: PathIssue[],
): unknown {
  const entries = isFields(source) ? entriesOf(source) : encodeFields(source, isForm);
  if (!entries?.every(([, value]) => typeof value === 'string' || isReadable(value))) return OPAQUE;
  const tree = new FieldTree(expected, NO_LIMITS);
  const isRewritten = source instanceof FormData;
  for (const [name, value] of entries) {
    if (typeof value !== 'string') tree.add(name, value);
    // `fetch` sends each line break in a FormData as CRLF, which counts toward a length.
    else tree.add(name, isRewritten ? value.replace(/\r\n?|\n/g, '\r\n') : value);
  }
  const decode = (): unknown => asJSON(decodeFields(tree, isForm, faults));
  // A file that cannot be read will fail the request itself.
  return tree.loadBlobs()?.then(decode, () => OPAQUE) ?? decode();
}

/** React Native's `FormData` has no iterator. */
function entriesOf(fields: FormData | URLSearchParams): Entry[] | undefined {
  return fields[Symbol.iterator] && [...fields];
}

/** React Native's files are `{ uri, name, type }`, or blobs whose bytes are out of reach. */
function isReadable(file: Blob): boolean {
  return typeof File === 'function' && file instanceof Blob && 'arrayBuffer' in file;
}

function paramsAsText(params: unknown): RawParams {
  const texts: RawParams = {};
  for (const [name, value] of Object.entries(params ?? {})) {
    try {
      if (Array.isArray(value)) texts[name] = value.map((item) => String(toWire(item)));
      else if (value !== undefined) texts[name] = String(toWire(value));
    } catch (error) {
      throw within(name, error);
    }
  }
  return texts;
}

function isFields(value: unknown): value is FormData | URLSearchParams {
  return value instanceof FormData || value instanceof URLSearchParams;
}

function isBytes(value: object): boolean {
  return value instanceof ArrayBuffer || ArrayBuffer.isView(value) || isStream(value);
}

function isStream(value: object): boolean {
  return typeof ReadableStream === 'function' && value instanceof ReadableStream;
}
