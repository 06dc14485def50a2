import type { Fragment, JSONSchema, Step } from '@samewise/schema';
import { both, escapeRegex } from '@samewise/schema';
import { creditCard, imei, isbn } from './checksums.js';
import type { Action } from './internals.js';
import { applyMeasure, isMeasure } from './measures.js';
import { looksLikeType, markTyped, messageOf } from './messages.js';
import type { ValibotKit } from './options.js';
import { takes } from './versions.js';

/** Gives the rule's keywords, or nothing where it cannot be carried. */
type Row = (kit: ValibotKit, action: Action, fragment: Fragment) => JSONSchema | false | undefined;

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

const byPattern: Row = (kit, { requirement }) =>
  requirement instanceof RegExp && kit.matching(requirement);

/** A rule whose `format` says what it does. A local time is no `date-time`. */
const formatted =
  (format: string): Row =>
  (kit, action, fragment) => {
    if (kit.purpose === 'document') return asFormat(kit, action, format);
    const rule = byPattern(kit, action, fragment);
    return rule && { ...rule, 'x-format': format };
  };

/** The formats that take nothing that Valibot refuses. */
const STRICT_FORMATS = ['date', 'ipv4'];

function asFormat(kit: ValibotKit, { type }: Action, format: string): JSONSchema {
  if (STRICT_FORMATS.includes(format)) return { format };
  return kit.roughly(type, { format }, 'Its format takes some values that Valibot refuses.');
}

/** The other rules that do nothing but test their `requirement`. */
const PATTERNS = `bic cuid2 decimal digits domain emoji hash hex_color hexadecimal ip iso_date_time
  iso_date_time_second iso_time iso_time_second iso_week isrc jws_compact ksuid mac mac48 mac64 nanoid
  octal regex slug ulid`.split(/\s+/);

const VALIDATIONS: Record<string, Row> = {
  ...Object.fromEntries(PATTERNS.map((type) => [type, byPattern])),
  email: formatted('email'),
  rfc_email: formatted('email'),
  uuid: formatted('uuid'),
  ipv4: formatted('ipv4'),
  ipv6: formatted('ipv6'),
  iso_date: formatted('date'),
  iso_timestamp: formatted('date-time'),
  base64(kit, action, fragment) {
    const rule = byPattern(kit, action, fragment);
    return rule && kit.purpose === 'document' ? { contentEncoding: 'base64', ...rule } : rule;
  },
  integer: () => ({ type: 'integer' }),
  safe_integer: () => ({
    type: 'integer',
    minimum: Number.MIN_SAFE_INTEGER,
    maximum: Number.MAX_SAFE_INTEGER,
  }),
  finite: () => ({ type: 'number' }),
  min_value: order('min', true),
  max_value: order('max', true),
  gt_value: order('min', false),
  lt_value: order('max', false),
  value: among(true),
  values: among(true),
  not_value: among(false),
  not_values: among(false),
  multiple_of(kit, action) {
    const { type, requirement: divisor } = action;
    if (typeof divisor !== 'bigint') {
      const rule = kit.multipleOf(Number(divisor), 'exactMultipleOf');
      return kit.roughly(
        type,
        rule,
        'Valibot wants no remainder at all, where a validator rounds.',
      );
    }
    // Valibot 1.0 refuses every bigint.
    if (divisor !== 0n && !takes(action, 0n)) return { not: {} };
    return kit.exactly(type, { name: 'bigintMultipleOf', divisor: String(divisor) });
  },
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
      ? asFormat(kit, action, 'uri')
      : { pattern: ':', 'x-format': 'url', ...kit.exactly('url', { name: 'url' }) },
  mime_type(kit, { type, requirement }) {
    const types = requirement as string[];
    const isOne = kit.purpose === 'document' && types.length === 1;
    return isOne ? { contentMediaType: types[0] } : kit.exactly(type, { name: 'fileType', types });
  },
  credit_card: creditCard,
  imei,
  isbn,
};

/** The validations that run a function of the user's. */
const CHECKS = ['check', 'check_items', 'every_item', 'some_item', 'partial_check', 'raw_check'];

/** Whether an action is a validation that we know, and that runs no function of the user's. */
export function isBuiltInValidation(action: Action): boolean {
  return isMeasure(action) || Object.hasOwn(VALIDATIONS, action.type);
}

/** Adds one validation to a fragment. `order` is its place among the rules of the value. */
export function applyValidation(
  kit: ValibotKit,
  fragment: Fragment,
  action: Action,
  order: number,
): Fragment {
  const { type } = action;
  const lose = (message?: string): Fragment =>
    kit.pipe(fragment, kit.lostCheck(type, message), type);
  if (CHECKS.includes(type)) return lose();
  if (!isBuiltInValidation(action)) return lose('The adapter does not know this action.');
  const unstated = 'It has no JSON Schema on this type.';
  if (isMeasure(action)) return applyMeasure(kit, fragment, action, order) ?? lose(unstated);

  const rule = VALIDATIONS[type]?.(kit, action, fragment);
  if (!rule) return lose(unstated);
  const message = messageOf(kit, action);
  const worded = kit.withMessage(message === undefined ? rule : asRule(rule), message, { order });
  const marked = markTyped(worded, kit.context?.keepsType);
  const hasAmbiguousErrors = looksLikeType(rule);
  const checked = FINITE.includes(type) ? unbounded(fragment) : fragment;
  return kit.pipe(checked, { ...kit.check(marked), hasAmbiguousErrors }, type);
}

/** States `integer` as a rule, since the client shows no other message beside that of a wrong type. */
function asRule(rule: JSONSchema): JSONSchema {
  const { type, ...others } = rule;
  // Ajv's `multipleOf` errs on large whole numbers.
  return type === 'integer' ? { ...others, if: { type }, else: { multipleOf: 1 } } : rule;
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
