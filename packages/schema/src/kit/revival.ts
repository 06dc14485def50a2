// The server revives text for one option of a union, and the others then get a date or a bigint too.
import type { JSONSchema } from '../model/json-schema.js';
import { nativeSchema } from '../model/native.js';
import { rulesOf } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, LOSS_TAG } from '../model/tags.js';
import { asNode, omit } from '../model/walk.js';
import type { Alternative } from '../normal/form.js';
import { normalize } from '../normal/normalize.js';
import type { Fragment } from './fragment.js';
import { leaf } from './leaves.js';
import { hasNative, typesOf } from './natives.js';

/** The options for each key that an object declares. */
type Members = Map<string, Alternative[]>;

/**
 * Whether text may be revived for an option that then refuses it, though another would take it as
 * text. The server does not try a string's checks and steps before it revives.
 */
export function hidesText(options: JSONSchema[]): boolean {
  if (options.length < 2 || !options.some(mayBeText)) return false;
  const leaves = options.flatMap(leavesOf);
  const isRuledText = ({ kind = 'string', nodes }: Alternative): boolean =>
    kind === 'string' && nodes.some(hasOwnRules);
  return (
    leaves.some((each) => refusesSome(each, 'date') || refusesSome(each, 'bigint')) &&
    leaves.some((each) => readingsOf(each).some(isRuledText))
  );
}

/**
 * Whether the items that are revived for one list of a union may be wanted as text by another.
 * Items are read by all the lists at once, so a list may pass a client and not the library.
 */
export function hidesItems(options: JSONSchema[]): boolean {
  const leaves = options.flatMap(leavesOf).filter(({ type }) => type !== 'object');
  if (leaves.length < 2 || !leaves.some(hasNative)) return false;
  const lists = leaves.flatMap(readingsOf).filter((option) => option.kind === 'array');
  const isPlain = lists.every(({ nodes }) =>
    nodes.every((node) => hasOnly(node, ['type', 'items'])),
  );
  const longest = Math.max(0, ...lists.map(({ positions }) => positions));
  return Array.from({ length: longest + 1 }).some((_, index) => {
    const items = lists.map((list) => list.at(index));
    if (isPlain) return hidesText(items.map(({ schema }) => schema));
    const takesText = ({ kind = 'string' }: Alternative): boolean => kind === 'string';
    return items.some(
      (item) =>
        item.alternatives.some(isRevived) &&
        items.some((other) => other !== item && other.alternatives.some(takesText)),
    );
  });
}

/**
 * Whether two objects of a union, with no tag between them, read one key as text and as revived.
 * The server reads an object by the one option that its keys fit best.
 */
export function hidesMembers(options: JSONSchema[]): boolean {
  if (!options.some(hasNative)) return false;
  const objects = options
    .flatMap(readingsOf)
    .filter((option) => option.kind === 'object')
    .map(
      ({ properties }) => new Map([...properties].map(([key, form]) => [key, form.alternatives])),
    );
  return objects.some((one) => {
    const revived = [...one].filter(([, member]) => member.some(isRevived)).map(([key]) => key);
    const takesAsText = (other: Members): boolean =>
      revived.some((key) => other.get(key)?.some(({ kind }) => kind === 'string'));
    return objects.some((other) => other !== one && takesAsText(other) && !areTagged(one, other));
  });
}

/** Whether two objects each list the values of a key, and share none. */
function areTagged(one: Members, other: Members): boolean {
  return [...one].some(([key, member]) => {
    const [own, others] = [member, other.get(key) ?? []].map((each) =>
      each.flatMap(({ values }) => values ?? [undefined]),
    ) as [unknown[], unknown[]];
    const isListed = (values: unknown[]): boolean =>
      values.length > 0 && !values.includes(undefined);
    return isListed(own) && isListed(others) && !own.some((value) => others.includes(value));
  });
}

function isRevived({ kind }: Alternative): boolean {
  return kind === 'date' || kind === 'bigint';
}

/** Whether a file that its own option refuses may pass a client as an object with no keys. */
export function hidesFile(options: JSONSchema[]): boolean {
  const leaves = options.flatMap(leavesOf);
  if (!leaves.some((each) => each['x-native'] === 'file')) return false;
  const judgesKeys = (each: JSONSchema): boolean =>
    each.additionalProperties !== undefined &&
    !each['x-checks']?.some(({ name }) => name === 'notFile');
  return leaves.some(
    (each) => judgesKeys(each) && normalize(each).alternatives.some(mayBeEmptyObject),
  );
}

/** One more option, where a date that its own option refuses may pass another as an empty object. */
export function dateAsObject({ purpose }: Mode, options: Fragment[]): Fragment[] {
  if (purpose === 'document') return [];
  const leaves = options.flatMap(({ schema }) => leavesOf(schema));
  if (leaves.some((each) => isBare(each, 'date'))) return [];
  if (!leaves.some((each) => refusesSome(each, 'date'))) return [];
  const takers = leaves.filter(
    (each) => each.$ref !== undefined || normalize(each).alternatives.some(mayBeEmptyObject),
  );
  if (takers.length === 0) return [];
  const date = nativeSchema('date', purpose);
  if (takers.some(takesAnyInstance)) return [leaf(date, 'date')];
  return [leaf(addLoss(date, 'union', 'A date may pass as an object with no keys.'), 'date')];
}

/** The options of a union. One that nothing passes must not have members revived that another takes. */
export function withoutRivalReadings(options: JSONSchema[]): JSONSchema[] {
  if (!options.some((option) => 'x-reads' in option)) return options;
  const mayHold = (option: JSONSchema): boolean =>
    typesOf(option)?.some((type) => type === 'array' || type === 'object') ?? true;
  if (!options.some(mayHold)) return options;
  return options.map((each) => (typesOf(each)?.length === 0 ? omit(each, ['x-reads']) : each));
}

/** Whether text is revived as a kind for an option that may then refuse it. */
function refusesSome(option: JSONSchema, kind: 'date' | 'bigint'): boolean {
  if (!mayBeText(option) || !hasNative(option) || isBare(option, kind)) return false;
  // One with a fallback takes whatever it is given.
  if (Object.keys(rulesOf(option)).join() === 'x-reads') return false;
  return readingsOf(option).some((each) => each.kind === kind);
}

/** Whether a client takes every date, or every bigint, for an option. */
function isBare(option: JSONSchema, kind: 'date' | 'bigint'): boolean {
  return (
    option['x-native'] === kind && hasOnly(option, Object.keys(nativeSchema(kind, 'validate')))
  );
}

/** Whether an option is an object that declares its keys, and has no rule on itself. */
function takesAnyInstance(option: JSONSchema): boolean {
  const keywords = ['type', 'properties', 'additionalProperties'];
  return 'properties' in option && !(LOSS_TAG in option) && hasOnly(option, keywords);
}

function hasOnly(node: JSONSchema, keywords: string[]): boolean {
  return Object.keys(omit(rulesOf(node), [...keywords, 'x-messages', LOSS_TAG])).length === 0;
}

function mayBeEmptyObject(option: Alternative): boolean {
  return option.type === 'object' && option.required.size === 0;
}

/** Spares a look inside each object and list. */
function mayBeText({ type }: JSONSchema): boolean {
  return type !== 'object' && type !== 'array';
}

function readingsOf(option: JSONSchema): Alternative[] {
  return normalize(option, { isReading: true }).alternatives;
}

function leavesOf(node: JSONSchema): JSONSchema[] {
  const isPlainUnion = node.anyOf && hasOnly(node, ['anyOf', 'x-blame']);
  return isPlainUnion ? (node.anyOf ?? []).map(asNode).flatMap(leavesOf) : [node];
}

function hasOwnRules({ 'x-checks': checks = [], ...node }: JSONSchema): boolean {
  return 'x-after' in node || checks.some(({ name }) => name !== 'utf16Length');
}
