import { type } from 'arktype';
import * as cv from 'class-validator';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { CHECK_VECTORS } from './vectors.js';

// Each rule gives whether the library takes a value, or nothing for a value that is not its to judge.

const isText = (value) => typeof value === 'string';
const isNumber = (value) => typeof value === 'number';
const isFile = (value) => value instanceof File;
const isObject = (value) => value !== null && Object.getPrototypeOf(value) === Object.prototype;
const matches = (regex) => (value) => isText(value) && regex.test(value);
const isDigits = matches(/^-?\d+$/);
const isUtcDate = matches(/^\d{4}-\d\d-\d\d(?:T.*(?:Z|[+-]\d\d:\d\d))?$/);

const on = (isJudged, takes) => (value) => (isJudged(value) ? takes(value) : undefined);
const zod = (schema) => (value) => schema.safeParse(value).success;
const valibot =
  (...actions) =>
  (value) =>
    v.is(v.pipe(v.any(), ...actions), value);
const ark = (definition) => (value) => !(type(definition)(value) instanceof type.errors);

/** Valibot's `minBytes`, `maxBytes` and `notBytes`, say, for the bounds that are set. */
function bounded(noun, bounds, read = (bound) => [bound]) {
  const ends = ['min', 'max', 'not'].filter((end) => end in bounds);
  return valibot(...ends.map((end) => Reflect.get(v, end + noun)(...read(bounds[end]))));
}

/** The options as validator.js takes them. */
function optionsOf({ name, ...options }) {
  return JSON.parse(JSON.stringify(options), (_, value) =>
    value.source ? new RegExp(value.source, value.flags) : value,
  );
}

const ORDERS = { '1,0': v.minValue, '-1': v.ltValue };
const SCHEMES = {
  luhn: cv.isCreditCard,
  gtin: cv.isEAN,
  mod11: cv.isISSN,
  isbn: cv.isISBN,
  isin: cv.isISIN,
  iban: cv.isIBAN,
};

const RULES = {
  pattern: ({ source, flags }) => on(isText, zod(z.string().regex(new RegExp(source, flags)))),
  utf16Length: (bounds) => on(isText, bounded('Length', bounds)),
  utf8Length: (bounds) => on(isText, bounded('Bytes', bounds)),
  selectorFreeLength: ({ min, max }) => on(isText, (text) => cv.length(text, min, max)),
  segmentCount({ unit, locales, ...bounds }) {
    if (unit === 'grapheme') return on(isText, bounded('Graphemes', bounds));
    return on(
      isText,
      bounded('Words', bounds, (bound) => [locales, bound]),
    );
  },
  textOrder: ({ limit, signs }) => on(isText, valibot(ORDERS[signs](limit))),
  sameInCase: ({ kind }) => on(isText, kind === 'lower' ? cv.isLowercase : cv.isUppercase),
  inNormalForm: ({ form }) => on(isText, ark(`string.normalize.${form}.preformatted`)),
  url: () => on(isText, valibot(v.url())),
  trimmedUrl({ protocol, hostname }) {
    const [scheme, host] = [protocol, hostname].map((regex) => regex && new RegExp(...regex));
    return on(isText, zod(z.url({ protocol: scheme, hostname: host })));
  },
  urlIpv6: () => on(isText, zod(z.ipv6().or(z.cidrv6()))),
  webAddress: (check) => on(isText, (text) => cv.isURL(text, optionsOf(check))),
  mailbox: (check) => on(isText, (text) => cv.isEmail(text, optionsOf(check))),
  domainName: (check) => on(isText, (text) => cv.isFQDN(text, optionsOf(check))),
  jwtHeader: ({ alg }) => on(isText, zod(z.jwt({ alg }))),
  parsesAsJSON: (check) => on(isText, ark(check.isFinite ? 'string.json.parse' : 'string.json')),
  parsesAsRegex: () => on(isText, ark('string.regex')),
  isoOrEngineDate: () => on(isText, ark('string.date')),
  existingDay: () => on(cv.isISO8601, (text) => cv.isISO8601(text, { strict: true })),
  dateRange(bounds) {
    const takes = bounded('Value', bounds, (time) => [new Date(time)]);
    return on(isUtcDate, (text) => takes(new Date(text)));
  },
  luhn: () => on(matches(/^[\d -]+$/), valibot(v.creditCard())),
  mod97: () => on(isText, zod(z.iban())),
  isbnSum: () => on(isText, valibot(v.isbn())),
  checkDigit: ({ scheme }) => on(isText, SCHEMES[scheme]),
  exactMultipleOf: ({ divisor }) => on(isNumber, valibot(v.multipleOf(divisor))),
  noRemainder: ({ divisor }) => on(isNumber, (number) => cv.isDivisibleBy(number, divisor)),
  // `tests/versions` holds the other arguments of these two to the Zod 4 that needs them.
  nearMultipleOf: ({ divisor, epsilons }) =>
    on((value) => isNumber(value) && !epsilons, zod(z.number().multipleOf(divisor))),
  decimalMultipleOf: ({ divisor, places }) =>
    on((value) => isNumber(value) && places > 0, zod(z3.number().multipleOf(divisor))),
  printedDecimals: ({ max }) =>
    on(isNumber, (number) => {
      try {
        return cv.isNumber(number, { maxDecimalPlaces: max });
      } catch {
        // It throws on a fraction that prints with no point.
        return false;
      }
    }),
  numberTextWithin: () => on(isDigits, ark('string.integer.parse')),
  bigintRange(bounds) {
    const takes = bounded('Value', bounds, (digits) => [BigInt(digits)]);
    return on(isDigits, (digits) => takes(BigInt(digits)));
  },
  bigintMultipleOf({ divisor }) {
    const takes = zod(z.bigint().multipleOf(BigInt(divisor)));
    return on(isDigits, (digits) => takes(BigInt(digits)));
  },
  keyCount({ only, ...bounds }) {
    // An object keeps the keys that it declares, and a record all but `constructor` and the like.
    const entries = only?.map((key) => [key, v.optional(v.any())]);
    const kept = only ? v.object(Object.fromEntries(entries)) : v.record(v.string(), v.any());
    return on(isObject, (object) => bounded('Entries', bounds)(v.parse(kept, object)));
  },
  someMember({ isNullCounted }) {
    const isKept = (value) => isObject(value) && !Object.hasOwn(value, 'toString');
    return on(isKept, (object) => cv.isNotEmptyObject(object, { nullable: isNullCounted }));
  },
  uniqueScalars: () => on(Array.isArray, cv.arrayUnique),
  fileSize: (bounds) => on(isFile, bounded('Size', bounds)),
  fileType: ({ types }) => on(isFile, zod(z.file().mime(types))),
  notFile: () =>
    on((value) => isObject(value) || isFile(value), zod(z.record(z.string(), z.any()))),
  holdsNoFile: () => on((value) => value instanceof Object, ark('object.json')),
};

test.each(Object.entries(CHECK_VECTORS))(
  'a library agrees with the vectors of %s',
  (name, groups) => {
    const outcomes = new Set();
    for (const { check, passes, fails } of groups) {
      const takes = RULES[name](check);
      for (const value of [...passes, ...fails]) {
        const outcome = takes(value);
        if (outcome === undefined) continue;
        expect.soft(outcome, JSON.stringify([check, value])).toBe(passes.includes(value));
        outcomes.add(outcome);
      }
    }
    expect(outcomes).toEqual(new Set([true, false]));
  },
);
