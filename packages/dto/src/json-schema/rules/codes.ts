import type { Check, JSONSchema, Step } from '@samewise/schema';
import { localesOf } from '../../metadata/validator-js.js';
import { ibanCountries, ibanForm, PASSPORTS } from '../formats/countries.js';
import { samplesOf } from '../formats/samples.js';
import { oneOfCodes, whole } from '../formats/source.js';
import { all } from '../keywords.js';
import { fixedFormat, formatSchema, isStated, matchingFormat, unknownFormat } from './format.js';
import {
  after,
  checked,
  learnOnce,
  lost,
  type Options,
  type Row,
  type RuleUse,
  text,
} from './row.js';

type Scheme = Extract<Check, { name: 'checkDigit' }>['scheme'];

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const UPPERCASE: Step = { name: 'toUpperCase' };

/** By issuer. The library's pattern of Mastercard is open at one end or the other. */
const CARD_NUMBERS = [
  /^3[47]\d{13}$/,
  /^3(?:0[0-5]|[68]\d)\d{11}$/,
  /^6(?:011|5\d\d)\d{12,15}$/,
  /^(?:1800|2131|35\d{3})\d{11}$/,
  /^5[1-5]\d\d|2(?:22[1-9]|2[3-9]\d|[3-6]\d\d|7[01]\d|720)\d{12}$/,
  /^(?:6[27]\d{14}|81\d{14,17})$/,
  /^4(?:\d{12}|\d{15,18})$/,
];

/** The rules of registered codes, and of numbers with a check digit. */
export const CODE_ROWS: Record<string, Row> = {
  isISO31661Alpha2: listed(LETTERS, 2),
  isISO31661Alpha3: listed(LETTERS, 3),
  isISO4217CurrencyCode: listed(LETTERS, 3),
  isISO31661Numeric: listed('0123456789', 3),
  isISO6391: listed(LETTERS.toLowerCase(), 2),
  isISRC: fixedFormat(/^[A-Z]{2}[A-Z\d]{3}\d{7}$/),
  isBIC: text((use) => {
    const countries = oneOfCodes(
      codesOf(LETTERS, 2).filter((code) => use.accepts(`BANK${code}00`)),
    );
    const source = `^[A-Z]{4}${countries}[A-Z\\d]{2}(?:[A-Z\\d]{3})?$`;
    return matchingFormat(use, new RegExp(source, 'i'));
  }),

  isEAN: text((use) => withCheckDigit(use, /^(?:\d{8}|\d{13,14})$/, 'gtin')),
  isIsin: text((use) => withCheckDigit(use, /^[A-Z]{2}[A-Z\d]{9}\d$/, 'isin')),
  isISSN: text<[Options]>((use) => {
    const hyphen = use.args[0]?.require_hyphen ? '-' : '-?';
    const last = use.args[0]?.case_sensitive ? '[\\dX]' : '[\\dXx]';
    return withCheckDigit(use, whole([`\\d{4}${hyphen}\\d{3}${last}`]), 'mod11');
  }),
  isIsbn: text<[unknown]>((use) => {
    const digits = withCheckDigit(use, isbn(use.args[0]), 'isbn', /[\s-]/);
    const outline = { pattern: '^[\\s-]*(?:[\\dX][\\s-]*){10,13}$' };
    return all(outline, after(use, [without('[\\s-]')], digits));
  }),
  isCreditCard: text((use) => {
    const regex = new RegExp(CARD_NUMBERS.map(({ source }) => source).join('|'));
    const digits = withCheckDigit(use, regex, 'luhn', /\D/);
    return all({ pattern: '^[ -]*(?:\\d[ -]*){4,}$' }, after(use, [without('[ -]')], digits));
  }),
  isIBAN: text((use) =>
    all(
      { minLength: 15 },
      after(use, [without('[\\s-]'), UPPERCASE], ibanSchema(use)),
      checked(use, { name: 'checkDigit', scheme: 'iban' }),
    ),
  ),
  isPassportNumber: text<[unknown]>((use) => {
    const regex = PASSPORTS.get(String(use.args[0]));
    const number = formatSchema(use, regex, (probe) => [probe.replace(/\s/g, '').toUpperCase()]);
    return after(use, [without('\\s'), UPPERCASE], number);
  }),
  isIdentityCard: text(national),
  isTaxId: text(national),
};

/** One of a list, which is learnt from the rule. The library takes a code of capitals in any case. */
function listed(alphabet: string, length: number): Row {
  return text((use) => {
    const codes = learnOnce(use, 'codes', () =>
      codesOf(alphabet, length).filter((code) => use.accepts(code)),
    );
    if (use.kit.purpose === 'document') return { enum: codes };
    const pattern = `^${oneOfCodes(codes)}$`;
    if (alphabet !== LETTERS) return { pattern };
    const inAnyCase = matchingFormat(use, new RegExp(pattern, 'i')).pattern;
    // Some other letters have ASCII capitals, as `ß` has `SS`.
    return all({ pattern: `${inAnyCase}|[^\\x00-\\x7f]` }, after(use, [UPPERCASE], { pattern }));
  });
}

function codesOf(alphabet: string, length: number): string[] {
  if (length === 0) return [''];
  return codesOf(alphabet, length - 1).flatMap((start) => [...alphabet].map((end) => start + end));
}

/** A probe that has a character of `untidy` is not tried, since the pattern is for tidied text. */
function withCheckDigit(
  use: RuleUse,
  regex: RegExp | undefined,
  scheme: Scheme,
  untidy?: RegExp,
): JSONSchema {
  const withEachDigit = (probe: string): string[] =>
    untidy?.test(probe) ? [] : [...'0123456789X'].map((digit) => probe.slice(0, -1) + digit);
  return all(formatSchema(use, regex, withEachDigit), checked(use, { name: 'checkDigit', scheme }));
}

function isbn(version: unknown): RegExp | undefined {
  if (!version) return /^(?:\d{9}[\dX]|\d{13})$/;
  if (String(version) === '10') return /^\d{9}[\dX]$/;
  return String(version) === '13' ? /^\d{13}$/ : undefined;
}

/** The library keeps no record of the countries that its options allow, so each is tried. */
function ibanSchema(use: RuleUse): JSONSchema {
  const forms = [...new Set([...ibanCountries(), ...localesOf('ibanLocales')])].map(ibanForm);
  if (forms.includes(undefined)) return unknownFormat(use);
  const allowed = (forms as string[]).filter((form) =>
    ibansOf(form).some((iban) => use.accepts(iban)),
  );
  if (allowed.length === 0) return { not: {} };
  const changed = allowed.filter((form) => !statesIban(use, form));
  const loosened = allowed.map((form) =>
    changed.includes(form) ? `${form.slice(0, 2)}[A-Z\\d]+` : form,
  );
  return all(matchingFormat(use, whole(loosened)), changed.length > 0 ? unknownFormat(use) : {});
}

function statesIban(use: RuleUse, form: string): boolean {
  const country = form.slice(0, 2);
  const complete = (probe: string): string[] => (probe.startsWith(country) ? asIban(probe) : []);
  return isStated(use, { regex: whole([form]), accepts: use.accepts, complete });
}

/** Some valid numbers of a form. Releases before 13.15.26 want zeros in that of Iran. */
function ibansOf(form: string): string[] {
  const samples = samplesOf(form, '').flatMap((sample) => [sample, sample.replaceAll('1', '0')]);
  return samples.flatMap(asIban);
}

/** A text with the check digits of ISO 13616, if it can have them. */
function asIban(probe: string): string[] {
  if (!/^[A-Z\d]{5,}$/.test(probe)) return [];
  const [country, account] = [probe.slice(0, 2), probe.slice(4)];
  const digits = `${account}${country}00`.replace(/\D/g, (letter) => `${parseInt(letter, 36)}`);
  return [country + String(98n - (BigInt(digits) % 97n)).padStart(2, '0') + account];
}

function national(use: RuleUse): JSONSchema {
  return lost(use, 'Each country has a check of its own.');
}

function without(source: string): Step {
  return { name: 'replaceMatches', source, by: '' };
}
