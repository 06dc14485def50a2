import { andThen, isPlainObject } from '@samewise/schema/internal';
import { type FieldLimits, FieldTree } from '../codec/field-tree.js';
import { decodeFields } from '../codec/fields-decode.js';
import { type Entry, encodeFields } from '../codec/fields-encode.js';
import { decodeJSON } from '../codec/json-decode.js';
import { isForm, isJSON, mediaTypeOf } from '../codec/media-type.js';
import { decodeCookies, decodeHeaders, decodeParams, type RawParams } from '../codec/named-text.js';
import { revive } from '../codec/revive.js';
import { toWire } from '../codec/wire.js';
import type { PathIssue } from '../errors/issue.js';
import { PendingBody } from '../request/body.js';
import { tooLarge } from '../request/bytes.js';
import type { ResolvedLimits } from '../request/limits.js';
import { readQuery } from '../request/query.js';
import type { CallInput, CallRequest } from './call-request.js';
import type { Channel } from './exchange.js';
import type { PartPlan } from './plan.js';

/** Reads the parts of a call back from its request, so that schemas get what HTTP would give. */
export function partReader(
  input: CallInput,
  { content, unsent }: CallRequest,
  limits: ResolvedLimits,
): Channel<unknown>['read'] {
  return (part, request, _, readIssues) => {
    const { name, expected } = part;
    if (name === 'headers') return decodeHeaders(request.headers, expected, limits, readIssues);
    if (name === 'cookies') return decodeCookies(request.headers, expected, limits, readIssues);
    if (unsent.some((issue) => issue.in === name)) return asGiven(part, input);
    if (name === 'query') return readQuery(request.url, expected, limits, readIssues);
    if (name === 'params') return readParams(request.valid.params, part, limits, readIssues);

    const { body } = input;
    const type = mediaTypeOf(request.headers);
    if (isFields(body)) return readForm(body, part, limits, readIssues);
    if (isForm(type) && typeof body === 'object' && content !== body)
      return readForm(encodeFields(body, true), part, limits, readIssues);
    // An instance of a class, such as a DTO, has more to it than its JSON.
    if (typeof content !== 'string' || !isJSON(type) || holdsInstance(body))
      return asGiven(part, input);
    if (new Blob([content]).size > limits.bodyBytes) throw tooLarge(limits.bodyBytes);
    return revived(decodeJSON(content, limits.depth), part);
  };
}

/**
 * Code may pass what reading cannot give back: an instance, or a number for a schema that could not
 * be converted. Where the schema refuses what was read in its place, it gets that value itself.
 */
export function planForCall(part: PartPlan, input: CallInput): PartPlan {
  const given = input[part.name];
  const isHeader = part.name === 'headers' || part.name === 'cookies';
  if (isHeader || given === undefined || isFields(given)) return part;
  const validate: PartPlan['validate'] = (read) =>
    andThen(part.validate(read), (result) =>
      result.issues && wasLost(given, read, part.isOpaque)
        ? part.validate(asGiven(part, input))
        : result,
    );
  return { ...part, validate };
}

/** Parameters as a router would give them. A value that has no text stays as it is. */
export function paramsAsText(params: unknown): Record<string, unknown> {
  const entries = Object.entries(params ?? {}).map(([name, value]) => {
    const texts = [value].flat().map(textOf);
    if (texts.length === 0 || texts.includes(undefined)) return [name, value];
    return [name, Array.isArray(value) ? texts : texts[0]];
  });
  return Object.fromEntries(entries);
}

function textOf(value: unknown): string | undefined {
  try {
    const sent = toWire(value);
    return sent === undefined || typeof sent === 'object' ? undefined : String(sent);
  } catch {
    return undefined;
  }
}

function readParams(
  params: unknown,
  part: PartPlan,
  limits: FieldLimits,
  readIssues: PathIssue[],
): unknown {
  const texts: RawParams = {};
  const others: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(params as object)) {
    const items = [value].flat();
    if (items.length > 0 && items.every((item) => typeof item === 'string')) texts[name] = value;
    else if (value !== undefined) others[name] = value;
  }
  // The client escapes a comma inside a text, so it separates nothing.
  const segmentOf = (name: string): string => encodeURIComponent(texts[name] as string);
  const read = decodeParams(texts, part.expected, limits, readIssues, segmentOf);
  return { ...(revived(others, part) as object), ...(read as object) };
}

function readForm(
  fields: Iterable<Entry>,
  { expected }: PartPlan,
  limits: FieldLimits,
  readIssues: PathIssue[],
): unknown {
  const tree = new FieldTree(expected, limits);
  for (const [name, value] of fields) tree.add(name, value);
  const decode = (): unknown => decodeFields(tree, true, readIssues);
  const loading = tree.loadBlobs();
  return loading ? new PendingBody(loading, decode) : decode();
}

function asGiven(part: PartPlan, input: CallInput): unknown {
  return revived(part.name === 'body' ? input.body : (input[part.name] ?? {}), part);
}

function revived(value: unknown, { revives, expected }: PartPlan): unknown {
  return revives ? revive(value, expected) : value;
}

function isFields(value: unknown): value is FormData | URLSearchParams {
  return value instanceof FormData || value instanceof URLSearchParams;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}

function holdsInstance(value: unknown): boolean {
  if (isContainer(value)) return Object.values(value).some(holdsInstance);
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

/** Whether reading gave back another kind of value for an instance or a bigint, or for any scalar. */
function wasLost(given: unknown, read: unknown, countsScalars: boolean): boolean {
  if (given === read || given === undefined || given === null) return false;
  if (isContainer(given)) {
    const members: typeof given = Object(read);
    return Object.keys(given).some((key) => wasLost(given[key], members[key], countsScalars));
  }
  if (typeof given !== 'object' && typeof given !== 'bigint') return countsScalars;
  return !(given instanceof Blob) && given.constructor !== read?.constructor;
}
