import {
  addCheck,
  addLoss,
  addPattern,
  addUtf16Length,
  constrain,
  type JSONSchema,
  type Operation,
  type Purpose,
} from '@samewise/core/internal';
import type { Refinement } from './internals.js';

interface Place {
  purpose: Purpose;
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

const SAFE = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

const RULES: Rules = {
  pattern(schema, { instance, meta: { format } }, { purpose }) {
    const isFirst = schema.pattern === undefined;
    addPattern(schema, instance, purpose);
    return format && isFirst ? Object.assign(schema, { 'x-format': format }) : schema;
  },
  min: (schema, { rule, exclusive }) =>
    addBound(schema, exclusive ? 'exclusiveMinimum' : 'minimum', rule, rule < 0),
  max: (schema, { rule, exclusive }) =>
    addBound(schema, exclusive ? 'exclusiveMaximum' : 'maximum', rule, rule > 0),
  divisor: (schema, { rule }, { purpose }) => addDivisor(schema, Math.abs(rule), purpose),
  minLength: (schema, { rule }, place) => addLength(schema, { min: rule }, place),
  maxLength: (schema, { rule }, place) => addLength(schema, { max: rule }, place),
  exactLength: (schema, { rule }, place) => addLength(schema, { min: rule, max: rule }, place),
  notEqualLength: (schema, { rule }, place) =>
    place.isList || place.purpose === 'document'
      ? constrain(schema, { not: addLength({}, { min: rule, max: rule }, place) })
      : addCheck(schema, { name: 'utf16Length', not: rule }),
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

function addDivisor(schema: JSONSchema, divisor: number, purpose: Purpose): void {
  schema.type = 'integer';
  if (divisor === 1) return;
  if (purpose === 'document') constrain(schema, { multipleOf: divisor });
  // Ajv divides, which goes wrong on huge numbers, where a remainder is still exact.
  else {
    constrain(schema, { if: { not: SAFE }, else: { multipleOf: divisor } });
    addCheck(schema, { name: 'exactMultipleOf', divisor });
  }
}

function addLength(
  schema: JSONSchema,
  bounds: { min?: number; max?: number },
  { purpose, isList }: Place,
): JSONSchema {
  return isList
    ? constrain(schema, { minItems: bounds.min, maxItems: bounds.max })
    : addUtf16Length(schema, bounds, purpose);
}

function addDateRule(schema: JSONSchema, rule: string, check: Operation, { purpose }: Place): void {
  if (purpose === 'validate') addCheck(schema, check);
  else addLoss(schema, rule, 'No keyword compares dates.');
}
