import type { Fragment, JSONSchema, Kit, Step } from '@samewise/schema';
import { addLoss, escapeRegex } from '@samewise/schema';
import { convertFormat } from './formats.js';
import type { Rule, Schema } from './internals.js';
import { messageOf, withTypeMessage } from './messages.js';

type ScalarKind = 'string' | 'number' | 'boolean' | 'bigint' | 'date';
type Row = (kit: Kit<Schema>, rule: Rule) => JSONSchema;

const COERCIONS = {
  string: 'toText',
  number: 'toNumber',
  boolean: 'toBoolean',
  bigint: 'toBigInt',
  date: 'toDate',
} as const;

const TIDIERS = ['trim', 'toLowerCase', 'toUpperCase'];
/** A number of Zod 3 may be infinite, unless it has one of these rules. */
const FINITE = ['finite', 'int', 'multipleOf'];

const range: Row = (kit, { kind, value, inclusive }) =>
  kit.bound(kind, kind as 'min' | 'max', value, inclusive === true);

const dateRange: Row = (kit, { kind, value }) =>
  // Nothing is before or after an invalid date.
  Number.isNaN(value) ? {} : kit.bound(kind, kind as 'min' | 'max', new Date(value), true);

const RULES: Record<ScalarKind, Record<string, Row>> = {
  string: {
    min: (kit, { value }) => kit.utf16Length({ min: value }),
    max: (kit, { value }) => kit.utf16Length({ max: value }),
    length: (kit, { value }) => kit.utf16Length({ min: value, max: value }),
    regex: (kit, { regex }) => kit.matching(regex),
    startsWith: (kit, rule) => kit.matching(new RegExp(`^${textOf(rule)}`)),
    endsWith: (kit, rule) => kit.matching(new RegExp(`${textOf(rule)}$`)),
    includes(kit, rule) {
      const start = Math.floor(rule.position ?? 0);
      const skipped = start > 0 && rule.value ? `^[\\s\\S]{${start},}` : '';
      return kit.matching(new RegExp(skipped + textOf(rule)));
    },
  },
  number: {
    min: range,
    max: range,
    int: () => ({ type: 'integer' }),
    finite: () => ({}),
    multipleOf,
  },
  bigint: {
    min: range,
    max: range,
    multipleOf: (kit, { kind, value }) =>
      kit.exactly(kind, { name: 'bigintMultipleOf', divisor: String(value) }),
  },
  date: { min: dateRange, max: dateRange },
  boolean: {},
};

/** A string, a number, a boolean, a bigint or a date, with its coercion and its rules in order. */
export function convertScalar(kit: Kit<Schema>, schema: Schema, kind: ScalarKind): Fragment {
  const { coerce, checks = [] } = schema._def;
  const type = withTypeMessage(kit, schema, kit.scalar(kind));
  let fragment = coerce ? coerced(kit, schema, kind, type) : type;
  for (const [index, rule] of checks.entries())
    fragment = kit.pipe(fragment, convertRule(kit, schema, kind, rule, index + 1), rule.kind);
  return fragment;
}

function convertRule(
  kit: Kit<Schema>,
  schema: Schema,
  kind: ScalarKind,
  rule: Rule,
  order: number,
): Fragment {
  if (TIDIERS.includes(rule.kind))
    return kit.step({ name: rule.kind } as Step, 'string', { type: 'string' });
  const row = Object.hasOwn(RULES[kind], rule.kind) ? RULES[kind][rule.kind] : undefined;
  const demand = row ? row(kit, rule) : convertFormat(kit, schema, rule);
  if (!demand) {
    // It may change the value, so the rules after it are lost too.
    const lost = kit.lostCheck(rule.kind, 'This rule is newer than the adapter.');
    return { ...lost, steps: undefined, kind };
  }
  // A fraction has the code of a wrong type, but is still a number, whose other rules run.
  const isInt = rule.kind === 'int';
  const message = rule.message ?? messageOf(kit, schema, isInt ? 'invalid_type' : 'custom');
  const always = kind === 'number' && !isInt ? true : undefined;
  const worded = kit.withMessage(demand, message, { order, always });
  return kit.check(isInt && worded !== demand ? { ...worded, 'x-typed': true } : worded);
}

function coerced(kit: Kit<Schema>, schema: Schema, kind: ScalarKind, type: Fragment): Fragment {
  if (kit.typeMode === 'output') return { ...type, rewrites: true, steps: undefined };
  if (kit.purpose === 'document') return { ...type, rewrites: true };
  const mayBeInfinite =
    kind === 'number' && !schema._def.checks.some((rule) => FINITE.includes(rule.kind));
  const name = mayBeInfinite ? 'toBoundedNumber' : COERCIONS[kind];
  const step = kit.step({ name }, kind, type.schema);
  return {
    ...kit.pipe({ ...step, schema: { 'x-reads': kit.scalar(kind).schema } }, type, 'coerce'),
    hasAmbiguousErrors: true,
    isOptional: kind === 'string' || kind === 'boolean',
  };
}

/** Zod 3 divides the digits that JavaScript prints, which misleads it where there is an exponent. */
function multipleOf(kit: Kit<Schema>, { kind, value }: Rule): JSONSchema {
  const lose = (schema: JSONSchema): JSONSchema =>
    addLoss(schema, kind, 'Zod 3 decides by the printed digits of the number.');
  if (kit.purpose === 'document') return lose({ ...kit.multipleOf(value, 'nearMultipleOf') });
  if (String(value).includes('e')) return lose({});
  const hasExponent: JSONSchema[] = [
    { maximum: -1e21 },
    { exclusiveMinimum: -1e-6, exclusiveMaximum: 1e-6 },
    { minimum: 1e21 },
  ];
  return lose({ if: { anyOf: hasExponent }, else: kit.multipleOf(value, 'nearMultipleOf') });
}

function textOf({ value }: Rule): string {
  return escapeRegex(String(value));
}
