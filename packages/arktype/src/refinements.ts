import { addLoss, type Bounds, constrain, type JSONSchema } from '@samewise/schema';
import type { ArkKit } from './kit.js';
import type { Refinement } from './nodes.js';

interface Place {
  kit: ArkKit;
  /** Length rules serve both strings and lists. */
  isList: boolean;
  /** Whether the value's type or any of its rules has a message. */
  isWorded: boolean;
}

type Convert = (refinement: Refinement, place: Place) => JSONSchema;

type Rules = {
  [Kind in Refinement['kind']]: (
    refinement: Refinement & { kind: Kind },
    place: Place,
  ) => JSONSchema;
};

const RULES: Rules = {
  pattern({ instance, meta: { format } }, { kit }) {
    const rule = kit.matching(instance);
    const isNamed = typeof format === 'string' && rule.pattern !== undefined;
    return isNamed ? { ...rule, 'x-format': format } : rule;
  },
  min: ({ rule, exclusive }) => limit(exclusive ? 'exclusiveMinimum' : 'minimum', rule, rule < 0),
  max: ({ rule, exclusive }) => limit(exclusive ? 'exclusiveMaximum' : 'maximum', rule, rule > 0),
  divisor({ rule }, { kit, isWorded }) {
    const whole: JSONSchema = isWorded ? wholeNumberRule() : { type: 'integer' };
    return Math.abs(rule) === 1 ? whole : constrain(whole, multipleOf(rule, kit));
  },
  minLength: ({ rule }, place) => length({ min: rule }, place),
  maxLength: ({ rule }, place) => length({ max: rule }, place),
  exactLength: ({ rule }, place) => length({ min: rule, max: rule }, place),
  notEqualLength: ({ rule }, place) => length({ not: rule }, place),
  after: ({ kind, rule }, { kit }) => kit.exactly(kind, { name: 'dateRange', min: +rule }),
  before: ({ kind, rule }, { kit }) => kit.exactly(kind, { name: 'dateRange', max: +rule }),
  notEqual({ kind, rule }, { kit }) {
    if (rule instanceof Date) return kit.exactly(kind, { name: 'dateRange', not: +rule });
    return Number.isFinite(rule) ? { not: { const: rule } } : {};
  },
};

/** Converts one rule, on its own. */
export function convertRefinement(refinement: Refinement, place: Place): JSONSchema {
  const convert = RULES[refinement.kind] as Convert | undefined;
  if (convert) return convert(refinement, place);
  return addLoss({}, refinement.kind, 'This rule is newer than the adapter.');
}

function multipleOf(divisor: number, kit: ArkKit): JSONSchema {
  const rule = kit.multipleOf(divisor, 'exactMultipleOf');
  const dividesExactly = Number.isInteger(Math.log2(Math.abs(divisor)));
  if (dividesExactly) return rule;
  return kit.roughly('divisor', rule, 'A validator rounds the quotient of a very large number.');
}

/** As a rule apart from the value's `type`, it can have a message of its own. */
function wholeNumberRule(): JSONSchema {
  // biome-ignore lint/suspicious/noThenProperty: It is a keyword of JSON Schema.
  return { if: { type: 'number' }, then: { type: 'integer' } };
}

/** JSON has no infinity, and such a bound lets every number pass, or none. */
function limit(keyword: string, bound: number, isOutward: boolean): JSONSchema {
  if (Number.isFinite(bound)) return { [keyword]: bound };
  return isOutward ? {} : { not: {} };
}

function length(bounds: Bounds, { kit, isList }: Place): JSONSchema {
  return isList ? kit.counted('Items', bounds) : kit.utf16Length(bounds);
}
