import type { Operation } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { NOT_A_BIGINT, NOT_A_DATE, NOT_A_DATE_TIME } from './formats.js';
import { count } from './operations/common.js';

type Params = ErrorObject['params'];

export const REQUIRED = 'Is required';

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
  'date-time': NOT_A_DATE_TIME,
  integer: NOT_A_BIGINT,
};

const notAllowed = (): string => 'Is not allowed';

/** Messages fit to stand beside a field, by keyword. */
const MESSAGES: Record<string, (params: Params) => string> = {
  required: () => REQUIRED,
  dependentRequired: () => REQUIRED,
  type: ({ type }) => `Must be ${either([type].flat().map((name) => TYPES[name] ?? name))}`,
  const: ({ allowedValue }) => `Must be ${JSON.stringify(allowedValue)}`,
  enum: ({ allowedValues }) =>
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
  uniqueItems: () => 'Must not hold the same item twice',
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
export function messageOf({ keyword, params, message = 'is not valid' }: ErrorObject): string {
  return MESSAGES[keyword]?.(params) ?? message.charAt(0).toUpperCase() + message.slice(1);
}

/** What a step could not make, by a word in its name. */
const RESULTS = {
  Date: NOT_A_DATE,
  BigInt: NOT_A_BIGINT,
  JSON: 'Must be valid JSON',
  Flag: 'Must be yes or no',
};

/** Words the failure of some steps. */
export function failureOf(steps: Operation[]): string {
  const result = Object.entries(RESULTS).find(([word]) =>
    steps.some(({ name }) => name.includes(word)),
  );
  return result?.[1] ?? 'Is not valid';
}

function inFormat({ format }: Params): string {
  if (!format) return 'Is not in the expected format';
  return FORMAT_MESSAGES[format] ?? `Must be a valid ${FORMATS[format] ?? format}`;
}

function atLeast(limit: number, unit: string): string {
  return `Must have at least ${count(limit, unit)}`;
}

function atMost(limit: number, unit: string): string {
  return `Must have at most ${count(limit, unit)}`;
}

function either(choices: string[]): string {
  const distinct = [...new Set(choices)];
  const last = distinct.pop();
  return distinct.length > 0 ? `${distinct.join(', ')} or ${last}` : `${last}`;
}
