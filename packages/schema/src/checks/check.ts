import type { DomainNameOptions, MailboxOptions, WebAddressOptions } from './addresses.js';

/**
 * A row of `x-checks`: a rule that no standard keyword states exactly. A value of a type that the
 * rule does not speak of passes. Stored manifests hold these rows, so a released one keeps its
 * name, its arguments and its meaning. Each has test vectors in `vectors/checks`.
 */
export type Check = TextCheck | FormatCheck | ChecksumCheck | NumberCheck | ContainerCheck;

/** Inclusive bounds, and one value that is ruled out. */
export type Bounds<Bound = number> = { min?: Bound; max?: Bound; not?: Bound };

/** A Unicode normalization form, such as `NFC`. */
type Form = string;

type Regex = [source: string, flags: string];

type TextCheck =
  /** A JavaScript regular expression with these flags matches somewhere in the string. */
  | { name: 'pattern'; source: string; flags?: string }
  /** The number of UTF-16 code units is within bounds. */
  | ({ name: 'utf16Length' } & Bounds)
  /** The number of UTF-8 bytes is within bounds. A lone surrogate takes three. */
  | ({ name: 'utf8Length' } & Bounds)
  /** The number of code points is within bounds, less each U+FE0E or U+FE0F that follows another character. */
  | { name: 'selectorFreeLength'; min?: number; max?: number }
  /** The number of graphemes or of words, as `Intl.Segmenter` finds them, is within bounds. */
  | ({ name: 'segmentCount'; unit: 'grapheme' | 'word'; locales?: string | string[] } & Bounds)
  /** Compared with `limit` by UTF-16 code units, the string gives one of `signs`: -1, 0 or 1. */
  | { name: 'textOrder'; limit: string; signs: number[] }
  /** Unicode's default mapping to this case leaves the string as it is. */
  | { name: 'sameInCase'; kind: 'lower' | 'upper' }
  /** Unicode normalization to this form leaves the string as it is. */
  | { name: 'inNormalForm'; form: Form };

type FormatCheck =
  /** The WHATWG URL parser takes the string, with no base. */
  | { name: 'url' }
  /** As `url` once trimmed, and the scheme without its colon and the host each match. */
  | { name: 'trimmedUrl'; protocol?: Regex; hostname?: Regex }
  /** The WHATWG URL parser takes `http://[…]` around all that precedes the first slash. */
  | { name: 'urlIpv6' }
  /** `isURL` of validator.js takes the string. */
  | ({ name: 'webAddress' } & WebAddressOptions)
  /** `isEmail` of validator.js takes the string. */
  | ({ name: 'mailbox' } & MailboxOptions)
  /** `isFQDN` of validator.js takes the string. */
  | ({ name: 'domainName' } & DomainNameOptions)
  /** Up to the first dot is base64 of a JSON header with an `alg`, this one if given, and no `typ` but `JWT`. */
  | { name: 'jwtHeader'; alg?: string }
  /** The string is JSON. With `isFinite`, no number in it is too large for a double. */
  | { name: 'parsesAsJSON'; isFinite?: boolean }
  /** The string is a JavaScript regular expression, read with no flags. */
  | { name: 'parsesAsRegex' }
  /** The string is a date in any form of ISO 8601, or else one that JavaScript's `Date` reads. */
  | { name: 'isoOrEngineDate' }
  /** The day of an ISO 8601 string is in its month or its year. */
  | { name: 'existingDay' }
  /** A date as it travels is within bounds, which are milliseconds since the epoch. */
  | ({ name: 'dateRange' } & Bounds);

/** A pattern beside each of these sees to the form of the string. */
type ChecksumCheck =
  /** The ASCII digits of the string have a right Luhn checksum. */
  | { name: 'luhn' }
  /** The string has the check digits of an IBAN (ISO 7064, MOD 97-10). */
  | { name: 'mod97' }
  /** Without hyphens and spaces, the string has the check digit of an ISBN of its length. */
  | { name: 'isbnSum' }
  /** The string has the check digit of this scheme. */
  | { name: 'checkDigit'; scheme: 'luhn' | 'gtin' | 'mod11' | 'isbn' | 'isin' | 'iban' };

type NumberCheck =
  /** The remainder of a division of doubles is zero. */
  | { name: 'exactMultipleOf'; divisor: number }
  /** The same as `exactMultipleOf`. */
  | { name: 'noRemainder'; divisor: number }
  /** The quotient is less than `epsilons` (4 by default) × 2⁻⁵² × max(1, |quotient|) from a whole number. */
  | { name: 'nearMultipleOf'; divisor: number; epsilons?: number }
  /**
   * Both are written to `places` decimals, or to as many as JavaScript prints after the number's
   * point. Read as whole numbers without the point, they leave no remainder.
   */
  | { name: 'decimalMultipleOf'; divisor: number; places: number }
  /** The number is whole, or JavaScript prints it with a point and at most `max` characters after that. */
  | { name: 'printedDecimals'; max: number }
  /** JavaScript's `Number` reads the string as no number, or as one from `-limit` to `limit`. */
  | { name: 'numberTextWithin'; limit: number }
  /** A bigint as it travels is within bounds, which are decimal strings. */
  | ({ name: 'bigintRange' } & Bounds<string>)
  /** A bigint as it travels is a multiple of a decimal string. No string is a multiple of zero. */
  | { name: 'bigintMultipleOf'; divisor: string };

type ContainerCheck =
  /** The number of keys that are in `only` and not in `except` is within bounds. A list's keys are its indexes, and `null` has none. */
  | ({ name: 'keyCount'; only?: string[]; except?: string[] } & Bounds)
  /** An object or a list has a member whose key `Object.prototype` lacks. `null` is one only if `isNullCounted`. */
  | { name: 'someMember'; isNullCounted: boolean }
  /** A list holds no string, number, boolean or `null` twice, and no `NaN`. */
  | { name: 'uniqueScalars' }
  /** The number of bytes in a file is within bounds. */
  | ({ name: 'fileSize' } & Bounds)
  /** The media type of a file is exactly one of these. */
  | { name: 'fileType'; types: string[] }
  /** The value is not a file. */
  | { name: 'notFile' }
  /** The value is not a file, and holds none at any depth. */
  | { name: 'holdsNoFile' };
