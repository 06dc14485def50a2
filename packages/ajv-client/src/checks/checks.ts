import { revivers } from '@samewise/core/internal';
import type { Check } from '@samewise/schema';
import { NOT_A_DATE, NOT_JSON, NOT_UNIQUE, WRONG_FORMAT } from '../messages.js';
import { isDomainName, isMailbox, isWebAddress } from './addresses.js';
import { atMost, lengthCheck, measure, rangeCheck } from './bounds.js';
import { CHECK_DIGITS, isbnSum, luhn, mod97 } from './digits.js';
import { isExistingDay, readDate } from './iso-date.js';
import { countSegments, selectorFreeLength, utf8Length } from './lengths.js';
import type { CheckOf, RunCheck, Table } from './table.js';
import { parseUrl } from './url.js';

const NOT_A_URL = 'Must be a valid URL';
const WRONG_DIGIT = 'Has a wrong check digit';

/** How each check runs. `Check` says what it means. A row that throws leaves it to the server. */
export const CHECKS: Table<Check, RunCheck> = {
  pattern({ source, flags = '' }) {
    const regex = new RegExp(source, flags);
    return stringCheck((text) => text.search(regex) !== -1, WRONG_FORMAT);
  },
  utf16Length: (bounds) => lengthCheck((text) => text.length, bounds, 'character'),
  utf8Length: (bounds) => lengthCheck(utf8Length, bounds, 'byte'),
  selectorFreeLength: (bounds) => lengthCheck(selectorFreeLength, bounds, 'character'),
  segmentCount({ unit, locales, ...bounds }) {
    const segmenter = new Intl.Segmenter(locales, { granularity: unit });
    // Counting further would not change the result.
    const enough = Math.max(bounds.min ?? 0, (bounds.max ?? -1) + 1, (bounds.not ?? -1) + 1);
    const noun = unit === 'word' ? unit : 'character';
    return lengthCheck((text) => countSegments(text, segmenter, enough), bounds, noun);
  },
  textOrder: ({ limit, signs }) =>
    stringCheck(
      (text) => signs.includes(Number(text > limit) - Number(text < limit)),
      `Must come ${signs.includes(1) ? 'after' : 'before'} ${JSON.stringify(limit)}`,
    ),
  sameInCase: ({ kind }) =>
    stringCheck(
      (text) => text === (kind === 'lower' ? text.toLowerCase() : text.toUpperCase()),
      `Must be in ${kind} case`,
    ),
  inNormalForm: ({ form }) =>
    stringCheck((text) => text.normalize(form) === text, `Must be in Unicode form ${form}`),

  url: () => stringCheck((text) => !!parseUrl(text), NOT_A_URL),
  trimmedUrl({ protocol = ['', ''], hostname = ['', ''] }) {
    const [scheme, host] = [new RegExp(...protocol), new RegExp(...hostname)];
    return stringCheck((text) => {
      const url = parseUrl(text.trim());
      if (!url) return false;
      return url.protocol.slice(0, -1).search(scheme) >= 0 && url.hostname.search(host) >= 0;
    }, NOT_A_URL);
  },
  urlIpv6: () =>
    stringCheck(
      (text) => !!parseUrl(`http://[${text.split('/', 1)[0]}]`),
      'Must be a valid IPv6 address',
    ),
  webAddress: (options) => stringCheck((text) => isWebAddress(text, options), NOT_A_URL),
  mailbox: (options) =>
    stringCheck((text) => isMailbox(text, options), 'Must be a valid email address'),
  domainName: (options) =>
    stringCheck((text) => isDomainName(text, options), 'Must be a valid domain name'),
  jwtHeader({ alg: wanted }) {
    // Read here, so that a runtime with no `atob` fails no token.
    const decode = atob;
    const hasHeader = (text: string): boolean => {
      const { typ = 'JWT', alg } = JSON.parse(decode(text.split('.', 1)[0] as string));
      return typ === 'JWT' && (wanted ? alg === wanted : Boolean(alg));
    };
    return stringCheck(unlessThrown(hasHeader), 'Must be a valid JWT');
  },
  parsesAsJSON(row) {
    const reviver = row.isFinite ? throwOnInfinity : undefined;
    return stringCheck(
      unlessThrown((text) => JSON.parse(text, reviver) !== undefined),
      NOT_JSON,
    );
  },
  parsesAsRegex: () =>
    stringCheck(
      unlessThrown((text) => !!new RegExp(text)),
      'Must be a valid regular expression',
    ),
  isoOrEngineDate: () => stringCheck((text) => !Number.isNaN(readDate(text).getTime()), NOT_A_DATE),
  existingDay: () => stringCheck(isExistingDay, 'Must be a valid date'),
  dateRange: (bounds) =>
    rangeCheck(
      (text) => revivers.date(text)?.getTime(),
      bounds,
      (time) => new Date(time).toJSON(),
    ),

  luhn: () => stringCheck((text) => luhn(text.replace(/\D+/g, '')), WRONG_DIGIT),
  mod97: () => stringCheck(mod97, 'Has wrong check digits'),
  isbnSum: () => stringCheck(isbnSum, WRONG_DIGIT),
  checkDigit: ({ scheme }) => stringCheck(CHECK_DIGITS[scheme], WRONG_DIGIT),

  exactMultipleOf: noRemainder,
  noRemainder,
  nearMultipleOf: ({ divisor, epsilons = 4 }) =>
    numberCheck((number) => {
      const quotient = number / divisor;
      const slack = epsilons * Number.EPSILON * Math.max(1, Math.abs(quotient));
      return Math.abs(quotient - Math.round(quotient)) < slack;
    }, `Must be a multiple of ${divisor}`),
  decimalMultipleOf: ({ divisor, places }) =>
    numberCheck((number) => {
      const decimals = Math.max(places, String(number).split('.')[1]?.length ?? 0);
      const scaled = (value: number): number =>
        Number.parseInt(value.toFixed(decimals).replace('.', ''), 10);
      return scaled(number) % scaled(divisor) === 0;
    }, `Must be a multiple of ${divisor}`),
  printedDecimals: ({ max }) =>
    numberCheck(
      (number) =>
        Number.isInteger(number) || (String(number).split('.')[1]?.length ?? Infinity) <= max,
      atMost(max, 'decimal place'),
    ),
  numberTextWithin: ({ limit }) =>
    stringCheck(
      (text) => !(Math.abs(Number(text)) > limit),
      `Must be between ${-limit} and ${limit}`,
    ),
  bigintRange: ({ min = '', max = '', not = '' }) =>
    rangeCheck(
      revivers.bigint,
      { min: revivers.bigint(min), max: revivers.bigint(max), not: revivers.bigint(not) },
      String,
    ),
  bigintMultipleOf({ divisor }) {
    const unit = BigInt(divisor);
    return stringCheck(
      (text) => unit !== 0n && (revivers.bigint(text) ?? 0n) % unit === 0n,
      `Must be a multiple of ${divisor}`,
    );
  },

  keyCount({ only, except, ...bounds }) {
    const isCounted = (key: string): boolean =>
      (only?.includes(key) ?? true) && !except?.includes(key);
    return (value) => {
      if (typeof value !== 'object') return undefined;
      return measure(Object.keys(value ?? {}).filter(isCounted).length, bounds, 'key');
    };
  },
  someMember({ isNullCounted }) {
    // A key such as `toString` is dropped on the way in.
    const isCounted = ([key, member]: [string, unknown]): boolean =>
      !(key in {}) && (isNullCounted || member !== null);
    return (value) => {
      if (typeof value !== 'object' || value === null) return undefined;
      return Object.entries(value).some(isCounted) ? undefined : 'Must not be empty';
    };
  },
  uniqueScalars: () => (value) => {
    if (!Array.isArray(value)) return undefined;
    const scalars = value.filter((item) => Object(item) !== item);
    // class-validator cannot find a `NaN`, which a cast may give, and takes that for a repeat.
    return new Set(scalars).size < scalars.length || scalars.includes(NaN) ? NOT_UNIQUE : undefined;
  },
  fileSize: (bounds) => (value) =>
    value instanceof Blob ? measure(value.size, bounds, 'byte') : undefined,
  fileType({ types }) {
    const message = `Must be a file of type ${types.join(' or ')}`;
    return (value) => (value instanceof Blob && !types.includes(value.type) ? message : undefined);
  },
  notFile: () => (value) => (value instanceof Blob ? 'Must be an object' : undefined),
  holdsNoFile: () => (value) => (holdsFile(value) ? 'Must not hold a file' : undefined),
};

function stringCheck(test: (text: string) => boolean, message: string): RunCheck {
  return (value) => (typeof value !== 'string' || test(value) ? undefined : message);
}

function numberCheck(test: (number: number) => boolean, message: string): RunCheck {
  return (value) => (typeof value !== 'number' || test(value) ? undefined : message);
}

function noRemainder({ divisor }: CheckOf<'exactMultipleOf' | 'noRemainder'>): RunCheck {
  return numberCheck((number) => number % divisor === 0, `Must be a multiple of ${divisor}`);
}

/** A test that parses. A text that makes it throw fails. */
function unlessThrown(test: (text: string) => boolean): (text: string) => boolean {
  return (text) => {
    try {
      return test(text);
    } catch {
      return false;
    }
  };
}

function throwOnInfinity(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError();
  return value;
}

function holdsFile(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return value instanceof Blob || Object.values(value).some(holdsFile);
}
