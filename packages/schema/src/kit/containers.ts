import type { JSONSchema, Subschema } from '../model/json-schema.js';
import { isNever, isOpen } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { type Fragment, isUnchanged } from './fragment.js';
import { nullable } from './union.js';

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
