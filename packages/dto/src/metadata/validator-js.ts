// All that this package knows of the insides of validator.js, which class-validator's rules call.
import validator from 'validator';
// @ts-expect-error: it has no types.
import { alpha, alphanumeric, decimal } from 'validator/lib/alpha.js';

type ByLocale<Value> = Record<string, Value | undefined>;

/** The version whose rules the tests compare with the patterns of this package. */
const TESTED_VERSION = '13.15.35';

/** The tables that validator.js exports. It keeps those of phones, postal codes and IBANs to itself. */
export const ALPHA: ByLocale<RegExp> = alpha;
export const ALPHANUMERIC: ByLocale<RegExp> = alphanumeric;
export const DECIMAL_MARKS: ByLocale<string> = decimal;

/** Whether the installed version is the tested one. */
export function isTestedVersion(): boolean {
  return Reflect.get(validator, 'version') === TESTED_VERSION;
}

/** The locales or countries for which the installed version has a format. */
export function localesOf(
  list: 'isMobilePhoneLocales' | 'isPostalCodeLocales' | 'ibanLocales',
): string[] {
  return Reflect.get(validator, list);
}
