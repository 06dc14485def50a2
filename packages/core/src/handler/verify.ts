import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { isBodiless } from '../response/outcome.js';
import type { Options, Slot } from './options.js';

/** What each option that is no schema must be, and the test of that. */
type Rules = Record<string, [expected: string, test: (value: unknown) => boolean]>;

const LIMITS = ['bodyBytes', 'depth', 'fields', 'issues'];

const isString = (value: unknown): value is string => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isStatus = (value: unknown, highest: number): boolean =>
  Number.isInteger(value) && Number(value) >= 200 && Number(value) <= highest;
const isLimit = (value: unknown): boolean =>
  value === undefined || value === Infinity || (Number.isInteger(value) && Number(value) >= 0);

export function isMediaType(value: unknown): value is string {
  return isString(value) && /^[^\s/,;]+\/[^\s/,;]+\s*(?:;|$)/.test(value);
}

function isKeepAlive(value: unknown): boolean {
  if (!isPlainObject(value)) return false;
  const { interval = 1, beforeFirstItem = true, ...others } = value;
  // A timer that is longer than 32 bits can count fires at once.
  const isInterval = typeof interval === 'number' && interval > 0 && interval < 2 ** 31;
  return isInterval && typeof beforeFirstItem === 'boolean' && Object.keys(others).length === 0;
}

function rulesFor(slots: readonly string[]): Rules {
  const skippable = [...slots, 'responses'];
  return {
    handle: ['a function', isFunction],
    onError: ['a function', isFunction],
    use: ['a function or a list of functions', (value) => [value].flat().every(isFunction)],
    status: ['a status from 200 to 399', (value) => isStatus(value, 399)],
    responses: [
      'an object whose keys are statuses from 200 to 599',
      (value) =>
        isPlainObject(value) && Object.keys(value).every((key) => isStatus(Number(key), 599)),
    ],
    contentType: [
      'a media type such as "image/png" or "image/*", or a list of them',
      (value) => [value].flat().every(isMediaType),
    ],
    isForm: ['a boolean', (value) => typeof value === 'boolean'],
    route: [
      'a method and a path, such as "POST /users/{id}"',
      (value) => isString(value) && /^[A-Za-z]+ +\/\S*$/.test(value),
    ],
    cors: ['a boolean or an object', (value) => typeof value === 'boolean' || isPlainObject(value)],
    operation: ['an object', isPlainObject],
    limits: [
      `an object of whole numbers, with keys from: ${LIMITS.join(', ')}`,
      (value) =>
        isPlainObject(value) &&
        Object.entries(value).every(([key, limit]) => LIMITS.includes(key) && isLimit(limit)),
    ],
    keepAlive: [
      'false, or an object with an "interval" in milliseconds and a boolean "beforeFirstItem"',
      (value) => value === false || isKeepAlive(value),
    ],
    skipValidation: [
      `a boolean, or a list from: ${skippable.join(', ')}`,
      (value) =>
        typeof value === 'boolean' ||
        (Array.isArray(value) && value.every((name) => skippable.includes(name))),
    ],
  };
}

/** Throws unless the options that are no schemas make sense, alone and together. */
export function verifySettings(options: Options, slots: readonly Slot[]): void {
  if (!isPlainObject(options))
    throw wrongDefinition(`the options are ${describeValue(options)}, not an object`);
  const rules = rulesFor(slots);
  for (const [name, value] of Object.entries({ handle: undefined, ...(options as object) })) {
    if (slots.includes(name as Slot) || (value === undefined && name !== 'handle')) continue;
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    // A misspelt "query" would otherwise leave the query unchecked.
    if (!rule)
      throw wrongDefinition(
        `"${name}" is no option. The options are: ${[...slots, ...Object.keys(rules)].join(', ')}`,
      );
    if (!rule[1](value))
      throw wrongDefinition(`"${name}" must be ${rule[0]}, but is ${show(value)}`);
  }

  const { output, iteration, status = 200 } = options;
  if (output !== undefined && iteration !== undefined) {
    throw wrongDefinition(
      'it has both "output" and "iteration". Use "output" for one value, or "iteration" for the items of a stream',
    );
  }
  if (iteration !== undefined && isBodiless(status))
    throw wrongDefinition(`the status ${status} cannot have a body, but there is an "iteration"`);
}

export function wrongDefinition(cause: string): TypeError {
  return new TypeError(`This handler cannot be defined: ${cause}.`);
}

function show(value: unknown): string {
  const members = typeof value === 'object' && value !== null ? Object.values(value) : [value];
  const isSmall = members.every((member) => isString(member) || typeof member === 'number');
  return isSmall ? JSON.stringify(value) : describeValue(value);
}
