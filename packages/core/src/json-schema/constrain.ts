import type { JSONSchema, Operation } from './model.js';
import type { Purpose } from './options.js';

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
  const apart: JSONSchema = {};
  const before = Object.keys(node).filter((keyword) => node[keyword] !== undefined);
  for (const [keyword, value] of Object.entries(rules)) {
    if (value === undefined) continue;
    const family = FAMILIES.find((keywords) => keywords.includes(keyword)) ?? [keyword];
    const held = node[keyword];
    if (!family.some((member) => before.includes(member))) node[keyword] = value;
    else if (TIGHTER[keyword]) node[keyword] = TIGHTER[keyword](held as number, value as number);
    else if (keyword === 'allOf' || keyword === 'x-checks') {
      node[keyword as string] = [held, value].flat();
    } else if (family.length > 1 || held !== value) apart[keyword] = value;
  }
  if (Object.keys(apart).length > 0) node.allOf = [...(node.allOf ?? []), apart];
  return node;
}

/** Adds a row of `x-checks`. */
export function addCheck(node: JSONSchema, check: Operation): JSONSchema {
  return constrain(node, { 'x-checks': [check] });
}

/** Bounds `String.length`, which counts an emoji twice where JSON Schema counts it once. */
export function addUtf16Length(
  node: JSONSchema,
  { min, max }: { min?: number; max?: number },
  purpose: Purpose,
): JSONSchema {
  if (purpose === 'document') return constrain(node, { minLength: min, maxLength: max });
  if (min !== undefined && min <= 1) constrain(node, { minLength: min });
  if (min !== undefined && min > 1) {
    constrain(node, { if: { pattern: HAS_SURROGATE }, else: { minLength: min } });
    addCheck(node, { name: 'utf16Length', min });
  }
  if (max !== undefined) {
    constrain(node, { maxLength: max });
    addCheck(node, { name: 'utf16Length', max });
  }
  return node;
}
