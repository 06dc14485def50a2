// All that this package knows of the insides of validator.js, which class-validator's rules call.
// A decorator may call another release than this one, so what is read here is only a first guess.
import validator from 'validator';
// @ts-expect-error: it has no types.
import { alpha, alphanumeric, decimal } from 'validator/lib/alpha.js';

type ByLocale<Value> = Record<string, Value | undefined>;

/** The version whose rules the tests compare with the patterns of this package. */
const TESTED_VERSION = '13.15.35';
const VERSION = String(Reflect.get(validator, 'version'));

/** The tables that validator.js exports. It keeps those of phones, postal codes and IBANs to itself. */
export const ALPHA: ByLocale<RegExp> = alpha;
export const ALPHANUMERIC: ByLocale<RegExp> = alphanumeric;
export const DECIMAL_MARKS: ByLocale<string> = decimal;

/** Whether the installed version is the tested one. */
export function isTestedVersion(): boolean {
  return VERSION === TESTED_VERSION;
}

/** Whether the installed version was released after the tested one. */
export function isNewerVersion(): boolean {
  return VERSION.localeCompare(TESTED_VERSION, 'en', { numeric: true }) > 0;
}

/** The locales or countries for which the installed version has a format. */
export function localesOf(
  list: 'isMobilePhoneLocales' | 'isPostalCodeLocales' | 'ibanLocales',
): string[] {
  return Reflect.get(validator, list) ?? [];
}
