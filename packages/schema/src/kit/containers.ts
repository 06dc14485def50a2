import type { JSONSchema, Subschema } from '../model/json-schema.js';
import { isNever, isOpen, never } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, NAME_TAG } from '../model/tags.js';
import { asNode } from '../model/walk.js';
import { type Fragment, isUnchanged } from './fragment.js';
import { withoutRivalReadings } from './natives.js';

const SCALARS = ['string', 'number', 'boolean', 'date', 'bigint', 'file'];

/** What becomes of undeclared keys or items: they are held to a fragment, or refused, dropped or kept. */
export type Rest = Fragment | 'refuse' | 'drop' | 'keep';

export function object(
  mode: Mode,
  members: [key: string, fragment: Fragment][],
  rest: Rest,
): Fragment {
  const required = members.filter(([, fragment]) => !fragment.isOptional).map(([key]) => key);
  const schema: JSONSchema = {
    type: 'object',
    properties: Object.fromEntries(members.map(([key, fragment]) => [key, fragment.schema])),
    ...(required.length > 0 && { required }),
    ...restAs('additionalProperties', mode, rest),
  };
  const fragments = members.map(([, fragment]) => fragment);
  const fragment: Fragment = { ...container(fragments, rest), schema, kind: 'object' };
  // A default adds a key, so the input does not show how many there will be.
  const mayAddKeys = fragments.some((member) => member.isOptional && member.rewrites);
  if (mayAddKeys) return fragment;
  const size = rest === 'drop' ? { only: members.map(([key]) => key) } : {};
  return { ...fragment, size };
}

export function array(mode: Mode, item: Fragment): Fragment {
  const schema: JSONSchema = { type: 'array', items: asItem(mode, item) };
  return { ...container([], item), schema, kind: 'array', size: {} };
}

export function tuple(mode: Mode, items: Fragment[], rest: Rest, blamesItems = false): Fragment {
  const min = items.findLastIndex((item) => !item.isOptional) + 1;
  const restItem = typeof rest === 'string' ? rest : { ...rest, schema: asItem(mode, rest) };
  const others = restAs('items', mode, restItem);
  const max = others.items === false ? items.length : undefined;
  const schema: JSONSchema = {
    type: 'array',
    ...(items.length > 0 && { prefixItems: items.map((item) => asItem(mode, item)) }),
    ...others,
    ...(min > 0 && { minItems: min }),
    maxItems: max,
  };
  if (blamesItems) schema['x-positions'] = max === undefined ? { min } : { min, max };

  const fragment: Fragment = { ...container(items, rest), schema, kind: 'array' };
  fragment.hasAmbiguousErrors ||= !blamesItems;
  // A library may add the items that were left out.
  const keepsLength = min === items.length && rest !== 'drop';
  if (keepsLength) return { ...fragment, size: {} };
  return { ...fragment, steps: undefined, rewrites: true };
}

export function union(options: Fragment[], blame?: JSONSchema['x-blame']): Fragment {
  const schemas = withoutRivalReadings(options.map(({ schema }) => schema));
  const anyOf = schemas.filter((schema) => !isNever(schema));
  const kinds = new Set(options.map(({ kind }) => kind));
  // An option that nothing passes still moves the library's issue up to the union.
  const hasBlame = blame !== undefined && options.length > 1;
  const isUnion = anyOf.length > 1 || (anyOf.length === 1 && hasBlame);
  const [only = never()] = anyOf;
  const schema: JSONSchema = isUnion ? { anyOf, 'x-blame': qualify(blame, options) } : only;
  if (isUnion && hidesText(anyOf))
    addLoss(
      schema,
      'union',
      'Text that can be a date or a bigint is judged as one, not as a string.',
    );
  return {
    schema,
    steps: options.every(({ steps }) => steps?.length === 0) ? [] : undefined,
    kind: kinds.size === 1 ? options[0]?.kind : undefined,
    isOptional: options.some((option) => option.isOptional),
    rewrites: options.some((option) => option.rewrites),
    hasAmbiguousErrors: options.some((option) => option.hasAmbiguousErrors),
  };
}

/**
 * Whether text may be revived for an option that then refuses it, though another would take it as
 * text. The server does not try a string's checks and steps before it revives.
 */
function hidesText(options: JSONSchema[]): boolean {
  const leaves = options.flatMap(leavesOf);
  const isBounded = (node: JSONSchema): boolean =>
    'x-native' in (node['x-reads'] ?? node) && hasOwnRules(node);
  const isRuled = (node: JSONSchema): boolean =>
    node.type === 'string' && !node['x-native'] && hasOwnRules(node);
  return leaves.some(isBounded) && leaves.some(isRuled);
}

function leavesOf(node: JSONSchema): JSONSchema[] {
  return node.anyOf && !node.type ? node.anyOf.map(asNode).flatMap(leavesOf) : [node];
}

function hasOwnRules({ 'x-checks': checks = [], ...node }: JSONSchema): boolean {
  return 'x-after' in node || checks.some(({ name }) => name !== 'utf16Length');
}

/** Marks a blame by keywords as unsure, where the errors of an option that has members cannot tell. */
function qualify(blame: JSONSchema['x-blame'], options: Fragment[]): JSONSchema['x-blame'] {
  if (typeof blame !== 'object' || !('typed' in blame)) return blame;
  const isUnsure = options.some(
    ({ hasAmbiguousErrors, kind = '' }) => hasAmbiguousErrors && !SCALARS.includes(kind),
  );
  return isUnsure ? { ...blame, unsure: true } : blame;
}

export function nullable(fragment: Fragment): Fragment {
  const { default: value, ...inner } = fragment.schema;
  const isNullable = Object.keys(inner).join() === 'anyOf' && inner.anyOf?.some(isNull);
  if (isNullable) return fragment;
  const orNull = (schema: JSONSchema): Fragment =>
    union([
      { ...fragment, schema },
      { schema: { type: 'null' }, steps: [], kind: 'null' },
    ]);
  if (value === undefined || NAME_TAG in inner) return orNull(fragment.schema);
  // A default is the whole value's, and not one option's.
  const either = orNull(inner);
  return { ...either, schema: { ...either.schema, default: value } };
}

function isNull(option: Subschema): boolean {
  return typeof option === 'object' && option.type === 'null' && Object.keys(option).length === 1;
}

function container(
  members: Fragment[],
  rest: Rest,
): Pick<Fragment, 'steps' | 'rewrites' | 'hasAmbiguousErrors'> {
  const all = typeof rest === 'string' ? members : [...members, rest];
  return {
    steps: rest !== 'drop' && all.every(isUnchanged) ? [] : undefined,
    rewrites: all.some((fragment) => fragment.rewrites),
    hasAmbiguousErrors: all.some((fragment) => fragment.hasAmbiguousErrors),
  };
}

function restAs(keyword: string, mode: Mode, rest: Rest): Record<string, Subschema> {
  if (typeof rest !== 'string') return { [keyword]: isNever(rest.schema) ? false : rest.schema };
  const isClosed = rest === 'refuse' || (rest === 'drop' && mode.typeMode === 'output');
  return isClosed ? { [keyword]: false } : {};
}

/** JSON writes an undefined item as `null`. */
function asItem(mode: Mode, item: Fragment): JSONSchema {
  const isNull = mode.typeMode === 'output' && item.isOptional && !isOpen(item.schema);
  return (isNull ? nullable(item) : item).schema;
}
