import type { PathIssue } from '../errors/issue.js';
import { cookiesOf } from './cookies.js';
import type { Expected } from './expected.js';
import { isCommaList } from './expected-traits.js';
import { type FieldLimits, FieldTree } from './field-tree.js';
import { decodeFields } from './fields-decode.js';
import { EMPTY_KEY } from './fields-encode.js';
import { FlatFields } from './flat-fields.js';
import { splitList } from './header-list.js';

/** Path parameters as a router gives them. A catch-all segment may be a list. */
export type RawParams = Record<string, string | string[] | undefined>;

/** Gives path parameters the types that the schema wants. `segmentOf` finds one before decoding. */
export function decodeParams(
  params: RawParams,
  expected: Expected,
  limits: FieldLimits,
  issues: PathIssue[],
  segmentOf?: (name: string) => string | undefined,
): unknown {
  if (expected.isAllText && areStrings(params)) return params;
  const names = Object.keys(params);
  const flat = new FlatFields(expected, Infinity);
  for (const name of names) flat.add(name, params[name]);
  if (flat.value) return flat.value;

  const tree = new FieldTree(expected, limits);
  for (const name of names) {
    const sent = params[name];
    if (sent === undefined) continue;
    const isSplit = typeof sent === 'string' && isJoined(sent, expected, name);
    const value = isSplit ? splitSegment(sent, segmentOf?.(name)) : sent;
    const field = tree.root.member(name);
    field.isList = Array.isArray(value);
    for (const segment of Array.isArray(value) ? value : [value])
      field.values.push(String(segment));
  }
  return decodeFields(tree, false, issues);
}

/** Whether a parameter is a list between commas, as in OpenAPI's `simple` style. */
function isJoined(text: string, { objects }: Expected, name: string): boolean {
  return (
    text.includes(',') &&
    objects.some(({ properties, rest }) => isCommaList(text, properties.get(name) ?? rest))
  );
}

/** Only a bare comma separates. One inside an item is escaped, which the decoded text has lost. */
function splitSegment(text: string, segment: string | undefined): string[] {
  return segment?.split(',').map(decodeURIComponent) ?? text.split(',');
}

function areStrings(params: RawParams): boolean {
  for (const name in params) if (typeof params[name] !== 'string') return false;
  return true;
}

/**
 * Gives headers the names and types that the schema wants. A closed schema sees only those that
 * it declares, since every hop adds its own.
 */
export function decodeHeaders(
  headers: Headers,
  expected: Expected,
  limits: FieldLimits,
  issues: PathIssue[],
): unknown {
  const tree = new FieldTree(expected, limits);
  const declared = declaredHeaders(expected);
  const isClosed = expected.objects.every((object) => object.isClosed);
  for (const [name, value] of headers) {
    const known = declared.get(name);
    if (name === '__proto__' || (isClosed && !known)) continue;
    // HTTP joins a repeated header with commas, so here a comma does separate.
    const values = known && isCommaList(value, known.expected) ? splitList(value) : [value];
    addValues(tree, known?.name ?? name, values);
  }
  return decodeFields(tree, false, issues);
}

/** Gives cookies the types that the schema wants. A closed schema sees only those that it declares. */
export function decodeCookies(
  headers: Headers,
  expected: Expected,
  limits: FieldLimits,
  issues: PathIssue[],
): unknown {
  const tree = new FieldTree(expected, limits);
  const isClosed = expected.objects.every((object) => object.isClosed);
  for (const [name, value] of cookiesOf(headers)) {
    const [member] = expected.objects.flatMap(({ properties }) => properties.get(name) ?? []);
    if (name === '__proto__' || (isClosed && !member)) continue;
    addValues(tree, name, member ? itemsOfCookie(value, member) : [value]);
  }
  return decodeFields(tree, false, issues);
}

/** A list is JSON, or items between commas. In a query, JSON for a list of strings is one item. */
function itemsOfCookie(text: string, expected: Expected): string[] {
  if (!isCommaList(text, expected)) return [text];
  try {
    const items: unknown = JSON.parse(text);
    if (Array.isArray(items) && items.every((item) => typeof item === 'string')) return items;
  } catch {
    // It is no JSON.
  }
  return text.split(',');
}

/** No values are the empty list. */
function addValues({ root }: FieldTree, name: string, values: string[]): void {
  const field = root.member(name);
  if (values.length > 0) field.values.push(...values);
  else field.member(EMPTY_KEY).values.push('list');
}

type Declared = Map<string, { name: string; expected: Expected }>;

const declarations = /* @__PURE__ */ new WeakMap<Expected, Declared>();

function declaredHeaders(expected: Expected): Declared {
  let declared = declarations.get(expected);
  if (declared) return declared;
  declared = new Map();
  for (const [name, member] of expected.objects.flatMap(({ properties }) => [...properties])) {
    declared.set(name.toLowerCase(), { name, expected: member });
  }
  declarations.set(expected, declared);
  return declared;
}
