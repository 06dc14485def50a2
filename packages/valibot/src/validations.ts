import {
  both,
  bound,
  check,
  exactly,
  type Flow,
  literalSource,
  literals,
  lostCheck,
  matching,
  multipleOf,
  pipe,
} from '@samewise/core/flow';
import type { JSONSchema } from '@samewise/core/internal';
import { type Action, stockRule } from './internals.js';
import { applyMeasure } from './measures.js';
import type { Context } from './options.js';

/** Gives the rule's keywords, or nothing where it cannot be carried. */
type Row = (context: Context, action: Action, flow: Flow) => JSONSchema | false | undefined;

const stock: Row = (_, action) => stockRule('number', action);

const order =
  (end: 'min' | 'max', isInclusive: boolean): Row =>
  (context, { type, requirement: limit }, { kind }) => {
    if (kind !== kindOf(limit)) return undefined;
    if (kind === 'number' || kind === 'bigint' || kind === 'date')
      return bound(context, type, end, limit as number, isInclusive);
    const signs = [end === 'min' ? 1 : -1, ...(isInclusive ? [0] : [])];
    if (kind === 'string') return exactly(context, type, { name: 'textOrder', limit, signs });
    return literals(
      context,
      [false, true].filter((flag) => signs.includes(Number(flag) - Number(limit))),
    );
  };

const among =
  (isWanted: boolean): Row =>
  (context, { type, requirement }, { kind }) => {
    const values = [requirement].flat();
    if (kind !== 'date' && kind !== 'bigint') {
      if (
        !values.every((value) => /^(?:string|number|boolean)$/.test(typeof value)) ||
        (kind && values.some((value) => typeof value !== kind))
      )
        return undefined;
      return isWanted ? literals(context, values) : { not: literals(context, values) };
    }
    const rules = values.map((value) => {
      const at = kind === 'date' ? Number(value) : value;
      return exactly(context, type, {
        name: `${kind}Range`,
        ...(isWanted ? { min: at, max: at } : { not: at }),
      });
    });
    return isWanted && rules.length !== 1
      ? { anyOf: [...rules, false], 'x-blame': 'none' }
      : rules.reduce(both, {});
  };

const holding =
  (isWanted: boolean): Row =>
  (context, { requirement }, { kind }) => {
    if (kind === 'string') {
      const source = literalSource(String(requirement));
      return matching(context, new RegExp(isWanted ? source : `^(?![\\s\\S]*${source})`));
    }
    if (
      kind !== 'array' ||
      (typeof requirement === 'object' && requirement !== null) ||
      typeof requirement === 'bigint'
    )
      return undefined;
    // Without `minItems`, Ajv gives an empty list the verdict of the list before it.
    const contains = {
      type: 'array' as const,
      minItems: 1,
      contains: literals(context, [requirement]),
    };
    return isWanted ? contains : { not: contains };
  };

/** A pattern, a pattern of the digits alone, and a checksum. */
const numbered =
  (written: RegExp, digits: RegExp, sum: string): Row =>
  (context, { type }) => {
    const exact = exactly(context, type, { name: sum });
    if (context.purpose === 'document') return both(matching(context, written), exact);
    const schema = both(matching(context, digits), exact);
    return {
      ...matching(context, written),
      'x-after': { steps: [{ name: 'removeSeparators' }], schema },
    };
  };

/** Each card network's prefixes, and the lengths of its numbers. */
const NETWORKS: [prefixes: string, lengths: string][] = [
  ['34|37', '15'],
  ['30[0-5]|36|38', '14,16'],
  ['6011|64[4-9]|65|62|67|81', '16,19'],
  ['2131|1800', '15'],
  ['35|5[1-5]|22[2-9]|2[3-6]|270|271|2720', '16'],
  ['4', '13'],
  ['4', '16,19'],
];
const CARD = new RegExp(
  `^(?:${NETWORKS.map(([prefixes, lengths]) => `(?=${prefixes})\\d{${lengths}}`).join('|')})$`,
);

const VALIDATIONS: Record<string, Row> = {
  integer: stock,
  safe_integer: stock,
  finite: () => ({ type: 'number' }),
  min_value: order('min', true),
  max_value: order('max', true),
  gt_value: order('min', false),
  lt_value: order('max', false),
  value: among(true),
  values: among(true),
  not_value: among(false),
  not_values: among(false),
  multiple_of: (context, { type, requirement: divisor }) =>
    typeof divisor === 'bigint'
      ? exactly(context, type, { name: 'bigintMultipleOf', divisor })
      : multipleOf(context, Number(divisor), 'exactMultipleOf'),
  includes: holding(true),
  excludes: holding(false),
  starts_with: (context, { requirement }) =>
    matching(context, new RegExp(`^${literalSource(String(requirement))}`)),
  ends_with: (context, { requirement }) =>
    matching(context, new RegExp(`${literalSource(String(requirement))}$`)),
  trimmed: () => ({ not: { type: 'string', pattern: '^\\s|\\s$' } }),
  non_trimmed: () => ({ pattern: '^\\s|\\s$' }),
  url: (context, action) =>
    context.purpose === 'document'
      ? stockRule('string', action)
      : { pattern: ':', 'x-format': 'url', ...exactly(context, 'url', { name: 'url' }) },
  mime_type(context, { type, requirement }) {
    const types = requirement as string[];
    const isOne = context.purpose === 'document' && types.length === 1;
    return isOne
      ? { contentMediaType: types[0] }
      : exactly(context, type, { name: 'fileType', types });
  },
  credit_card: numbered(/^(?:\d+|\d{4}([ -])\d{3,6}(?:\1\d{3,6}){1,3})$/u, CARD, 'luhn'),
  imei: numbered(/^\d\d(-?)\d{6}\1\d{6}\1\d$/u, /^\d{15}$/, 'luhn'),
  isbn: numbered(/^[\dX -]{10,}$/u, /^(?:97[89]\d{10}|\d{9}[\dX])$/, 'isbnSum'),
};

/** Those whose `format` says what the rule does. A local time is no `date-time`. */
const FORMATTED = ['email', 'rfc_email', 'uuid', 'ipv4', 'ipv6', 'iso_date', 'iso_timestamp'];

const byPattern: Row = (context, action) => {
  if (!(action.requirement instanceof RegExp)) return undefined;
  const isDocument = context.purpose === 'document';
  const formatted = FORMATTED.includes(action.type) ? stockRule('string', action) : undefined;
  if (formatted)
    return isDocument
      ? formatted
      : { ...matching(context, action.requirement), 'x-format': formatted.format };
  return {
    ...(isDocument && action.type === 'base64' && stockRule('string', action)),
    ...matching(context, action.requirement),
  };
};

/** Adds one validation to a flow. */
export function applyValidation(context: Context, flow: Flow, action: Action): Flow {
  const measured = applyMeasure(context, flow, action);
  if (measured) return measured;
  const rule = (VALIDATIONS[action.type] ?? byPattern)(context, action, flow);
  const isOwn = typeof action.requirement === 'function' || action.type === 'raw_check';
  const lost = (): Flow =>
    lostCheck(action.type, isOwn ? undefined : 'It has no JSON Schema on this type.');
  return pipe(
    context,
    FINITE.includes(action.type) ? unbounded(flow) : flow,
    rule ? { ...check(rule), isMurky: looksLikeType(rule) } : lost(),
    action.type,
  );
}

/** To Valibot, a value that fails such a rule still has its type. */
function looksLikeType(rule: JSONSchema): boolean {
  return ['type', 'const', 'enum', 'not'].some((keyword) => keyword in rule);
}

/** These refuse an infinity, so they must see one. */
const FINITE = ['finite', 'integer', 'multiple_of'];

function unbounded(flow: Flow): Flow {
  const steps = flow.steps?.map((step) =>
    step.name === 'toBoundedNumber' ? { name: 'toNumber' } : step,
  );
  return { ...flow, steps };
}

function kindOf(value: unknown): string {
  return value instanceof Date ? 'date' : typeof value;
}
