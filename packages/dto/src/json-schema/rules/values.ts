import type { JSONSchema } from '@samewise/schema';
import { all, when } from '../keywords.js';
import { checked, lost, type Row, type RuleUse, roughly } from './row.js';

const SCALAR: JSONSchema = { not: { anyOf: [{ type: 'object' }, { type: 'array' }] } };
const SAFE = Number.MAX_SAFE_INTEGER;

/** The rules of any value, and of numbers, dates and lists. */
export const VALUE_ROWS: Record<string, Row> = {
  isDefined: ({ knownType }) => (knownType ? {} : { not: { type: 'null' } }),
  isNotEmpty(use) {
    if (use.knownType === 'string') return { minLength: 1 };
    const isImplied = typeof use.knownType === 'string' && use.knownType !== 'null';
    return isImplied ? {} : noneOf(use, ['', null]);
  },
  isEmpty: (use) => oneOf(use, ['', null]),
  equals: (use) => oneOf(use, use.args),
  notEquals: (use) => noneOf(use, use.args),
  isIn(use: RuleUse<[unknown]>) {
    const [values] = use.args;
    // Given no list, 0.14.0 takes everything, and later versions nothing.
    return !Array.isArray(values) && use.accepts('') ? {} : oneOf(use, values);
  },
  isNotIn: (use: RuleUse<[unknown]>) => noneOf(use, use.args[0]),
  isEnum,

  isString: () => ({ type: 'string' }),
  isBoolean: () => ({ type: 'boolean' }),
  isInt: () => ({ type: 'integer' }),
  isPositive: () => ({ type: 'number', exclusiveMinimum: 0 }),
  isNegative: () => ({ type: 'number', exclusiveMaximum: 0 }),
  min: numberBound('min'),
  max: numberBound('max'),
  isNumber,
  isDivisibleBy,

  isDate: ({ kit }) => kit.scalar('date').schema,
  minDate: dateBound('min'),
  maxDate: dateBound('max'),

  isArray: () => ({ type: 'array' }),
  arrayNotEmpty: () => ({ type: 'array', minItems: 1 }),
  arrayMinSize: ({ kit, args: [min] }: RuleUse<[number]>) =>
    all({ type: 'array' }, kit.counted('Items', { min })),
  arrayMaxSize: ({ kit, args: [max] }: RuleUse<[number]>) =>
    all({ type: 'array' }, kit.counted('Items', { max })),
  arrayContains: (use: RuleUse<[unknown[]]>) =>
    all({ type: 'array' }, ...use.args[0].map((value) => ({ contains: oneOf(use, [value]) }))),
  arrayNotContains: (use: RuleUse<[unknown[]]>) => ({
    type: 'array',
    not: { type: 'array', contains: oneOf(use, use.args[0]) },
  }),
  arrayUnique: (use) => all({ type: 'array' }, uniqueItems(use)),
};

/** Only the scalars of JSON can arrive as they are. */
function oneOf({ kit, isMade }: RuleUse, given: unknown): JSONSchema {
  const values = Array.isArray(given) ? given : [];
  const arrives = (value: unknown): boolean =>
    isMade ? value === null : typeof value !== 'bigint';
  return kit.literals(values.filter(arrives)).schema;
}

function noneOf(use: RuleUse, given: unknown): JSONSchema {
  const listed = oneOf(use, given);
  return listed.not ? {} : { not: listed };
}

function isEnum(use: RuleUse<[Record<string, unknown>]>): JSONSchema {
  const [entity] = use.args;
  const isAdvice = use.kit.purpose === 'document' && use.kit.typeMode === 'input';
  if (!isAdvice) return oneOf(use, Object.values(entity));
  // The library also takes the names of a numeric enum, which TypeScript maps its values back to.
  const values = Object.entries(entity)
    .filter(([key, value]) => typeof value !== 'string' || entity[value] !== Number(key))
    .map(([, value]) => value);
  return oneOf(use, values);
}

function numberBound(end: 'min' | 'max'): Row {
  return ({ kit, name, args: [limit] }: RuleUse<[unknown]>) =>
    all({ type: 'number' }, kit.bound(name, end, Number(limit), true));
}

function isNumber(use: RuleUse<[{ maxDecimalPlaces?: number }?]>): JSONSchema {
  const max = use.args[0]?.maxDecimalPlaces;
  if (max === 0) return { type: 'integer' };
  if (!max) return { type: 'number' };
  return all({ type: 'number' }, checked(use, { name: 'printedDecimals', max }));
}

function isDivisibleBy(use: RuleUse<[number]>): JSONSchema {
  // The library drops the divisor's fraction.
  const divisor = Math.abs(Number.parseInt(String(use.args[0]), 10));
  if (!divisor) return { not: {} };
  if (use.kit.purpose === 'document') {
    const multiple: JSONSchema = { type: 'integer', multipleOf: divisor };
    const isPowerOfTwo = Number.isInteger(Math.log2(divisor));
    if (isPowerOfTwo) return multiple;
    return roughly(use, multiple, 'A validator that divides takes any very large number.');
  }
  // Ajv divides, which is wrong for large numbers.
  const ifSafe = when({ minimum: -SAFE, maximum: SAFE }, { multipleOf: divisor });
  return all({ type: 'integer' }, ifSafe, checked(use, { name: 'noRemainder', divisor }));
}

function dateBound(end: 'min' | 'max'): Row {
  return (use: RuleUse<[unknown]>) => {
    const { kit, name } = use;
    const [limit] = use.args;
    const date = kit.scalar('date').schema;
    if (limit instanceof Date) return all(date, kit.bound(name, end, limit, true));
    return all(date, lost(use, 'A function gives the limit.'));
  };
}

function uniqueItems(use: RuleUse): JSONSchema {
  if (hasIdentifier(use)) return lost(use, 'A function tells items apart.');
  // Each object that is made is distinct, so only `null` can repeat.
  if (use.isMade && use.takesNullItems)
    return { contains: { type: 'null' }, minContains: 0, maxContains: 1 };
  const isDocument = use.kit.purpose === 'document';
  if (use.isMade || (use.hasDates && isDocument)) return {};
  // So is each date. A list with no date in it is judged as any other.
  const hasDate = { contains: use.kit.scalar('date').schema };
  const ifScalars = when({ items: SCALAR }, { uniqueItems: true });
  if (use.hasDates) return { if: hasDate, else: ifScalars };
  if (isDocument) return { uniqueItems: true };
  // The library compares by identity, so equal objects are distinct.
  return all(ifScalars, checked(use, { name: 'uniqueScalars' }));
}

/** The library keeps no record of `@ArrayUnique`'s function, but any function looks at an item. */
function hasIdentifier({ accepts }: RuleUse): boolean {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return !accepts([proxy, {}, {}, 'a', 'A', 1, '1']);
}
