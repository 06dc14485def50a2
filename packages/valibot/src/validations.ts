import type { Fragment, JSONSchema, Step } from '@samewise/schema';
import { both, escapeRegex } from '@samewise/schema';
import { type Action, stockRule } from './internals.js';
import { applyMeasure } from './measures.js';
import type { ValibotKit } from './options.js';

/** Gives the rule's keywords, or nothing where it cannot be carried. */
type Row = (kit: ValibotKit, action: Action, fragment: Fragment) => JSONSchema | false | undefined;

const stock: Row = (_, action) => stockRule('number', action);

const order =
  (end: 'min' | 'max', isInclusive: boolean): Row =>
  (kit, { type, requirement: limit }, { kind }) => {
    if (kind !== kindOf(limit)) return undefined;
    if (kind === 'number' || kind === 'bigint' || kind === 'date')
      return kit.bound(type, end, limit as number, isInclusive);
    const signs = [end === 'min' ? 1 : -1, ...(isInclusive ? [0] : [])];
    if (typeof limit === 'string') return kit.exactly(type, { name: 'textOrder', limit, signs });
    return kit.literals(
      [false, true].filter((flag) => signs.includes(Number(flag) - Number(limit))),
    ).schema;
  };

const among =
  (isWanted: boolean): Row =>
  (kit, { type, requirement }, { kind }) => {
    const values = [requirement].flat();
    if (kind !== 'date' && kind !== 'bigint') {
      if (
        !values.every((value) => /^(?:string|number|boolean)$/.test(typeof value)) ||
        (kind && values.some((value) => typeof value !== kind))
      )
        return undefined;
      return isWanted ? kit.literals(values).schema : { not: kit.literals(values).schema };
    }
    const boundsAt = <Bound>(at: Bound): { min?: Bound; max?: Bound; not?: Bound } =>
      isWanted ? { min: at, max: at } : { not: at };
    const rules = values.map((value) =>
      kind === 'date'
        ? kit.exactly(type, { name: 'dateRange', ...boundsAt(Number(value)) })
        : kit.exactly(type, { name: 'bigintRange', ...boundsAt(String(value)) }),
    );
    return isWanted && rules.length !== 1
      ? { anyOf: [...rules, false], 'x-blame': 'none' }
      : rules.reduce(both, {});
  };

const holding =
  (isWanted: boolean): Row =>
  (kit, { requirement }, { kind }) => {
    if (kind === 'string') {
      const source = escapeRegex(String(requirement));
      return kit.matching(new RegExp(isWanted ? source : `^(?![\\s\\S]*${source})`));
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
      contains: kit.literals([requirement]).schema,
    };
    return isWanted ? contains : { not: contains };
  };

/** A pattern, a pattern of the digits alone, and a checksum. */
const numbered =
  (written: RegExp, digits: RegExp, sum: 'luhn' | 'isbnSum'): Row =>
  (kit, { type }) => {
    const exact = kit.exactly(type, { name: sum });
    if (kit.purpose === 'document') return both(kit.matching(written), exact);
    const schema = both(kit.matching(digits), exact);
    return {
      ...kit.matching(written),
      'x-after': { steps: [{ name: 'removeSeparators' } satisfies Step], schema },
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
  multiple_of: (kit, { type, requirement: divisor }) =>
    typeof divisor === 'bigint'
      ? kit.exactly(type, { name: 'bigintMultipleOf', divisor: String(divisor) })
      : kit.multipleOf(Number(divisor), 'exactMultipleOf'),
  includes: holding(true),
  excludes: holding(false),
  starts_with: (kit, { requirement }) =>
    kit.matching(new RegExp(`^${escapeRegex(String(requirement))}`)),
  ends_with: (kit, { requirement }) =>
    kit.matching(new RegExp(`${escapeRegex(String(requirement))}$`)),
  trimmed: () => ({ not: { type: 'string', pattern: '^\\s|\\s$' } }),
  non_trimmed: () => ({ pattern: '^\\s|\\s$' }),
  url: (kit, action) =>
    kit.purpose === 'document'
      ? stockRule('string', action)
      : { pattern: ':', 'x-format': 'url', ...kit.exactly('url', { name: 'url' }) },
  mime_type(kit, { type, requirement }) {
    const types = requirement as string[];
    const isOne = kit.purpose === 'document' && types.length === 1;
    return isOne ? { contentMediaType: types[0] } : kit.exactly(type, { name: 'fileType', types });
  },
  credit_card: numbered(/^(?:\d+|\d{4}([ -])\d{3,6}(?:\1\d{3,6}){1,3})$/u, CARD, 'luhn'),
  imei: numbered(/^\d\d(-?)\d{6}\1\d{6}\1\d$/u, /^\d{15}$/, 'luhn'),
  isbn: numbered(/^[\dX -]{10,}$/u, /^(?:97[89]\d{10}|\d{9}[\dX])$/, 'isbnSum'),
};

/** Those whose `format` says what the rule does. A local time is no `date-time`. */
const FORMATTED = ['email', 'rfc_email', 'uuid', 'ipv4', 'ipv6', 'iso_date', 'iso_timestamp'];

const byPattern: Row = (kit, action) => {
  if (!(action.requirement instanceof RegExp)) return undefined;
  const isDocument = kit.purpose === 'document';
  const formatted = FORMATTED.includes(action.type) ? stockRule('string', action) : undefined;
  if (formatted)
    return isDocument
      ? formatted
      : { ...kit.matching(action.requirement), 'x-format': formatted.format };
  return {
    ...(isDocument && action.type === 'base64' && stockRule('string', action)),
    ...kit.matching(action.requirement),
  };
};

/** Adds one validation to a fragment. */
export function applyValidation(kit: ValibotKit, fragment: Fragment, action: Action): Fragment {
  const measured = applyMeasure(kit, fragment, action);
  if (measured) return measured;
  const rule = (VALIDATIONS[action.type] ?? byPattern)(kit, action, fragment);
  const isOwn = typeof action.requirement === 'function' || action.type === 'raw_check';
  const lost = (): Fragment =>
    kit.lostCheck(action.type, isOwn ? undefined : 'It has no JSON Schema on this type.');
  return kit.pipe(
    FINITE.includes(action.type) ? unbounded(fragment) : fragment,
    rule ? { ...kit.check(rule), hasAmbiguousErrors: looksLikeType(rule) } : lost(),
    action.type,
  );
}

/** To Valibot, a value that fails such a rule still has its type. */
function looksLikeType(rule: JSONSchema): boolean {
  return ['type', 'const', 'enum', 'not'].some((keyword) => keyword in rule);
}

/** These refuse an infinity, so they must see one. */
const FINITE = ['finite', 'integer', 'multiple_of'];

function unbounded(fragment: Fragment): Fragment {
  const steps = fragment.steps?.map(
    (step): Step => (step.name === 'toBoundedNumber' ? { name: 'toNumber' } : step),
  );
  return { ...fragment, steps };
}

function kindOf(value: unknown): string {
  return value instanceof Date ? 'date' : typeof value;
}
