import { type Bounds, type Check, constrain, type JSONSchema } from '@samewise/schema';
import type { Refinement } from './internals.js';
import type { ArkKit } from './kit.js';

interface Place {
  kit: ArkKit;
  /** Length rules serve both strings and lists. */
  isList: boolean;
}

type Rules = {
  [Kind in Refinement['kind']]: (
    schema: JSONSchema,
    refinement: Refinement & { kind: Kind },
    place: Place,
  ) => unknown;
};

const RULES: Rules = {
  pattern(schema, { instance, meta: { format } }, { kit }) {
    const isFirst = schema.pattern === undefined;
    constrain(schema, kit.matching(instance));
    return format && isFirst ? Object.assign(schema, { 'x-format': format }) : schema;
  },
  min: (schema, { rule, exclusive }) =>
    addBound(schema, exclusive ? 'exclusiveMinimum' : 'minimum', rule, rule < 0),
  max: (schema, { rule, exclusive }) =>
    addBound(schema, exclusive ? 'exclusiveMaximum' : 'maximum', rule, rule > 0),
  divisor(schema, { rule }, { kit }) {
    schema.type = 'integer';
    if (Math.abs(rule) !== 1) constrain(schema, kit.multipleOf(rule, 'exactMultipleOf'));
  },
  minLength: (schema, { rule }, place) => addLength(schema, { min: rule }, place),
  maxLength: (schema, { rule }, place) => addLength(schema, { max: rule }, place),
  exactLength: (schema, { rule }, place) => addLength(schema, { min: rule, max: rule }, place),
  notEqualLength: (schema, { rule }, place) => addLength(schema, { not: rule }, place),
  after: (schema, { kind, rule }, place) =>
    addDateRule(schema, kind, { name: 'dateRange', min: +rule }, place),
  before: (schema, { kind, rule }, place) =>
    addDateRule(schema, kind, { name: 'dateRange', max: +rule }, place),
  notEqual: (schema, { kind, rule }, place) =>
    rule instanceof Date
      ? addDateRule(schema, kind, { name: 'dateRange', not: +rule }, place)
      : Number.isFinite(rule) && constrain(schema, { not: { const: rule } }),
};

/** Makes a schema demand one more rule. */
export function addRefinement(schema: JSONSchema, refinement: Refinement, place: Place): void {
  const add = RULES[refinement.kind] as (...args: [JSONSchema, Refinement, Place]) => void;
  add(schema, refinement, place);
}

/** JSON has no infinity, and such a bound lets every number pass, or none. */
function addBound(schema: JSONSchema, keyword: string, bound: number, isOutward: boolean): void {
  if (Number.isFinite(bound)) constrain(schema, { [keyword]: bound });
  else if (!isOutward) constrain(schema, { not: {} });
}

function addLength(schema: JSONSchema, bounds: Bounds, { kit, isList }: Place): JSONSchema {
  return constrain(schema, isList ? kit.counted('Items', bounds) : kit.utf16Length(bounds));
}

function addDateRule(schema: JSONSchema, rule: string, check: Check, { kit }: Place): void {
  constrain(schema, kit.exactly(rule, check));
}
