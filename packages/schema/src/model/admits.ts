import type { JSONSchema, Subschema } from './json-schema.js';
import { ANNOTATIONS } from './nodes.js';
import { LOSS_TAG, NAME_TAG } from './tags.js';
import { hasOwn } from './values.js';
import { isNode } from './walk.js';

type Test = (value: never, rule: never, node: JSONSchema) => boolean;

const INERT = [...ANNOTATIONS, LOSS_TAG, NAME_TAG, 'x-blame', 'x-format', 'x-positions', 'x-reads'];

/** The keywords that are tried, by the type of value that they apply to. */
const TESTS: Record<string, Record<string, Test>> = {
  any: {
    type: (value, _, node) => mayBeOfType(node, value),
    const: (value, rule) => value === rule,
    enum: (value, rule: unknown[]) => rule.includes(value),
    anyOf: (value, rule: Subschema[]) => rule.some((option) => admits(option, value)),
    allOf: (value, rule: Subschema[]) => rule.every((member) => admits(member, value)),
  },
  number: {
    minimum: (value: number, rule: number) => value >= rule,
    maximum: (value: number, rule: number) => value <= rule,
    exclusiveMinimum: (value: number, rule: number) => value > rule,
    exclusiveMaximum: (value: number, rule: number) => value < rule,
  },
  string: {
    minLength: (value: string, rule: number) => [...value].length >= rule,
    maxLength: (value: string, rule: number) => [...value].length <= rule,
  },
  array: {
    minItems: (value: unknown[], rule: number) => value.length >= rule,
    maxItems: (value: unknown[], rule: number) => value.length <= rule,
    items: (value: unknown[], rule: Subschema) => value.every((item) => admits(rule, item)),
  },
  object: {
    required: (value: object, rule: string[]) => rule.every((key) => hasOwn(value, key)),
    properties: (value: object, rule: Record<string, Subschema>) =>
      Object.entries(value).every(([key, member]) => admits(rule[key] ?? true, member)),
    additionalProperties: (value: object, rule: Subschema, { properties = {} }) =>
      Object.entries(value).every(([key, each]) => hasOwn(properties, key) || admits(rule, each)),
    propertyNames: (value: object, rule: Subschema) =>
      Object.keys(value).every((key) => admits(rule, key)),
  },
};

/** Whether a JSON value surely passes a schema. A keyword that is not tried here counts as a no. */
export function admits(schema: Subschema, value: unknown): boolean {
  if (!isNode(schema)) return schema === true;
  const tests = { ...TESTS.any, ...TESTS[typeOf(value)] };
  return Object.entries(schema).every(([keyword, rule]) => {
    if (rule === undefined || INERT.includes(keyword)) return true;
    return hasOwn(tests, keyword) && tests[keyword]?.(value as never, rule as never, schema);
  });
}

/** Whether a node's `type`, if it has one, allows a JSON value. */
export function mayBeOfType({ type }: JSONSchema, value: unknown): boolean {
  const types: unknown[] = [type ?? typeOf(value)].flat();
  return types.includes(typeOf(value)) || (types.includes('integer') && Number.isInteger(value));
}

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}
