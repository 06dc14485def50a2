import type { Check } from '../checks/check.js';
import type { JSONSchema, JSONType } from './json-schema.js';
import { LOSS_TAG } from './tags.js';

/** Keywords of which two values make one. */
const TIGHTER: Record<string, (a: number, b: number) => number> = {
  minimum: Math.max,
  exclusiveMinimum: Math.max,
  minLength: Math.max,
  minItems: Math.max,
  minProperties: Math.max,
  maximum: Math.min,
  exclusiveMaximum: Math.min,
  maxLength: Math.min,
  maxItems: Math.min,
  maxProperties: Math.min,
};

/** Keywords of which two lists make one. */
const LISTS = ['allOf', 'x-checks', 'x-messages', LOSS_TAG];

/** Keywords that read their neighbours, and so cannot move in beside those of another schema. */
const FAMILIES = [
  ['if', 'then', 'else'],
  ['pattern', 'x-format'],
  ['prefixItems', 'items'],
  ['contains', 'minContains', 'maxContains'],
  ['properties', 'patternProperties', 'additionalProperties'],
];

/** Matches text that holds a surrogate: the only text where code units and code points differ. */
export const HAS_SURROGATE = '[^\\u0000-\\ud7ff\\ue000-\\uffff]';

/** Makes a node demand `rules` as well as all that it demands already. */
export function constrain(node: JSONSchema, rules: JSONSchema): JSONSchema {
  if (mixesMessages(node, rules) || mixesLengths(node, rules)) {
    const { [LOSS_TAG]: losses, ...whole } = rules;
    return constrain(node, { allOf: [whole], [LOSS_TAG]: losses });
  }
  const apart: JSONSchema = {};
  const before = Object.keys(node).filter((keyword) => node[keyword] !== undefined);
  for (const [keyword, value] of Object.entries(rules)) {
    if (value === undefined) continue;
    const family = familyOf(keyword);
    const held = node[keyword];
    if (!family.some((member) => before.includes(member))) node[keyword] = value;
    else if (TIGHTER[keyword]) node[keyword] = TIGHTER[keyword](held as number, value as number);
    else if (LISTS.includes(keyword)) node[keyword] = [held, value].flat();
    else if (keyword === 'type') addType(node, value as JSONType, apart);
    else if (family.length > 1 || held !== value) apart[keyword] = value;
  }
  if (Object.keys(apart).length > 0) node.allOf = [...(node.allOf ?? []), apart];
  return node;
}

/** Adds a row of `x-checks`. */
export function addCheck(node: JSONSchema, check: Check): JSONSchema {
  return constrain(node, { 'x-checks': [check] });
}

function familyOf(keyword: string): string[] {
  return FAMILIES.find((keywords) => keywords.includes(keyword)) ?? [keyword];
}

/** Whether both have a keyword to which one gives a message, which would then word the other's rule. */
function mixesMessages(first: JSONSchema, second: JSONSchema): boolean {
  if (!first['x-messages'] && !second['x-messages']) return false;
  const has = (node: JSONSchema, keyword: string): boolean =>
    familyOf(keyword).some((member) => node[member] !== undefined);
  return [first, second]
    .flatMap((node) => node['x-messages'] ?? [])
    .some(({ keyword }) => has(first, keyword) && has(second, keyword));
}

/** Whether a rule on a list's length meets a tuple's own, which is reported at an item. */
function mixesLengths(first: JSONSchema, second: JSONSchema): boolean {
  if (!first['x-positions'] && !second['x-positions']) return false;
  const isBounded = (node: JSONSchema): boolean => (node.minItems ?? node.maxItems) !== undefined;
  return isBounded(first) && isBounded(second);
}

/** Leaves the types that both allow. Where there is none, the second stays `apart`. */
function addType(node: JSONSchema, type: JSONType | JSONType[], apart: JSONSchema): void {
  const lists = [[node.type ?? []].flat(), [type].flat()];
  const isAllowed = (name: JSONType): boolean =>
    lists.every((list) => list.includes(name) || (name === 'integer' && list.includes('number')));
  const common = [...new Set(lists.flat())].filter(isAllowed);
  if (common.length === 0) apart.type = type;
  else node.type = common.length === 1 ? common[0] : common;
}
