import type { Step } from '@samewise/schema';
import { atLeast, atMost } from './checks/bounds.js';

/** What a failed keyword asks for, as Ajv names it. */
export interface Params {
  type?: string | string[];
  allowedValue?: unknown;
  allowedValues?: unknown[] | undefined;
  limit?: number;
  multipleOf?: number;
  format?: string | undefined;
}

// The messages that keywords, checks and steps share. That of a date or a bigint shows its format.
export const REQUIRED = 'Is required';
export const WRONG_FORMAT = 'Is not in the expected format';
export const NOT_UNIQUE = 'Must not hold the same item twice';
export const NOT_JSON = 'Must be valid JSON';
export const NOT_A_DATE = 'Must be a valid date in ISO 8601 format, such as 2026-03-04';
export const NOT_A_BIGINT = 'Must be a valid integer in decimal digits, such as 123';

const TYPES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

const FORMATS: Record<string, string> = {
  email: 'email address',
  uri: 'URL',
  url: 'URL',
  uuid: 'UUID',
  ipv4: 'IPv4 address',
  ipv6: 'IPv6 address',
};

/** The formats whose name alone would not tell what to write. */
const FORMAT_MESSAGES: Record<string, string> = {
  date: NOT_A_DATE,
  'date-time': 'Must be a valid date and time in ISO 8601 format, such as 2026-03-04T09:30:00Z',
  integer: NOT_A_BIGINT,
};

const notAllowed = (): string => 'Is not allowed';

/** Messages fit to stand beside a field, by keyword. */
const MESSAGES: Record<string, (params: Required<Params>) => string> = {
  required: () => REQUIRED,
  dependentRequired: () => REQUIRED,
  type: ({ type }) => `Must be ${either([type].flat().map((name) => TYPES[name] ?? name))}`,
  const: ({ allowedValue }) => `Must be ${JSON.stringify(allowedValue)}`,
  enum: ({ allowedValues = [] }) =>
    `Must be ${either(allowedValues.map((value: unknown) => JSON.stringify(value)))}`,
  minLength: ({ limit }) => (limit === 1 ? 'Must not be empty' : atLeast(limit, 'character')),
  maxLength: ({ limit }) => atMost(limit, 'character'),
  minItems: ({ limit }) => atLeast(limit, 'item'),
  maxItems: ({ limit }) => atMost(limit, 'item'),
  items: ({ limit }) => atMost(limit, 'item'),
  minProperties: ({ limit }) => atLeast(limit, 'key'),
  maxProperties: ({ limit }) => atMost(limit, 'key'),
  minimum: ({ limit }) => `Must be at least ${limit}`,
  maximum: ({ limit }) => `Must be at most ${limit}`,
  exclusiveMinimum: ({ limit }) => `Must be greater than ${limit}`,
  exclusiveMaximum: ({ limit }) => `Must be less than ${limit}`,
  multipleOf: ({ multipleOf }) => `Must be a multiple of ${multipleOf}`,
  uniqueItems: () => NOT_UNIQUE,
  contains: () => 'Lacks an item that it must hold',
  format: inFormat,
  pattern: inFormat,
  propertyNames: () => 'Is not an allowed key',
  additionalProperties: notAllowed,
  unevaluatedProperties: notAllowed,
  'false schema': notAllowed,
  not: notAllowed,
};

/** Words an error for the person who filled in the field. */
export function messageOf(error: {
  keyword: string;
  params: Params;
  message?: string | undefined;
}): string {
  const { keyword, params, message = 'is not valid' } = error;
  return (
    MESSAGES[keyword]?.(params as Required<Params>) ??
    message.charAt(0).toUpperCase() + message.slice(1)
  );
}

/** What some steps could not make. The first that applies words their failure. */
const STEP_MESSAGES: [names: Step['name'][], message: string][] = [
  [['toDate', 'readIsoOrEngineDate'], NOT_A_DATE],
  [['toBigInt'], NOT_A_BIGINT],
  [['parseJSON', 'stringifyJSON', 'toJSONText'], NOT_JSON],
  [['toFlag'], 'Must be yes or no'],
];

/** Words the failure of some steps. */
export function failureOf(steps: Step[]): string {
  const found = STEP_MESSAGES.find(([names]) => steps.some(({ name }) => names.includes(name)));
  return found?.[1] ?? 'Is not valid';
}

function inFormat({ format }: Params): string {
  if (!format) return WRONG_FORMAT;
  return FORMAT_MESSAGES[format] ?? `Must be a valid ${FORMATS[format] ?? format}`;
}

function either(choices: string[]): string {
  const distinct = [...new Set(choices)];
  const last = distinct.pop();
  return distinct.length > 0 ? `${distinct.join(', ')} or ${last}` : `${last}`;
}
