// Numbers written as text.
import { escapeRegex } from '@samewise/schema';
import { DECIMAL_MARKS } from '../../metadata/validator-js.js';
import { whole } from './source.js';

interface DecimalOptions {
  locale?: string;
  no_symbols?: boolean;
  force_decimal?: boolean;
  decimal_digits?: string;
}

/** The options of `@IsCurrency` that are not off by default. */
const CURRENCY = {
  symbol: '$',
  thousands_separator: ',',
  decimal_separator: '.',
  digits_after_decimal: [2],
  allow_decimal: true,
  allow_negatives: true,
};

type CurrencyOptions = typeof CURRENCY & Record<string, unknown>;

/** What `@IsNumberString` takes. */
export function numberString(options?: DecimalOptions): RegExp | undefined {
  if (options?.no_symbols) return /^\d+$/;
  const mark = DECIMAL_MARKS[options?.locale || 'en-US'];
  return mark ? whole([`[+-]?(?:\\d*[${mark}])?\\d+`]) : undefined;
}

/** What `@IsDecimal` takes. */
export function decimal(options?: DecimalOptions): RegExp | undefined {
  const { locale = 'en-US', decimal_digits: digits = '1,', force_decimal } = options ?? {};
  const mark = DECIMAL_MARKS[locale];
  if (!mark || !/^\d+,?\d*$/.test(digits)) return undefined;
  const fraction = `[${mark}]\\d{${digits}}`;
  return whole([`[+-]?(?:\\d*${fraction}${force_decimal ? '' : '|\\d+'})`]);
}

/** What `@IsCurrency` takes. */
export function currency(given?: object): RegExp | undefined {
  const chosen = Object.entries(given ?? {}).filter(([, value]) => value !== undefined);
  const options: CurrencyOptions = { ...CURRENCY, ...Object.fromEntries(chosen) };
  try {
    return new RegExp(`^(?!-? )(?=\\D*\\d)${signedPrice(options)}$`);
  } catch {
    return undefined;
  }
}

function signedPrice(options: CurrencyOptions): string {
  const amount = amountOf(options);
  if (!options.allow_negatives) return price(amount, options);
  if (options.parens_for_negatives) {
    const positive = price(amount, options);
    return `(?:${positive}|\\(${positive}\\))`;
  }
  if (options.negative_sign_after_digits) return price(`${amount}-?`, options);
  if (options.negative_sign_before_digits) return price(`-?${amount}`, options);
  return `-?${price(amount, options)}`;
}

/** The library puts a backslash before a separator, whatever that is. */
function amountOf(options: CurrencyOptions): string {
  const units = `(?:0|[1-9]\\d*|[1-9]\\d{0,2}(?:\\${options.thousands_separator}\\d{3})*)?`;
  const lengths = options.digits_after_decimal.map((count) => `\\d{${count}}`);
  const fraction = `\\${options.decimal_separator}(?:${lengths.join('|')})`;
  if (options.require_decimal) return units + fraction;
  return options.allow_decimal ? `${units}(?:${fraction})?` : units;
}

/** The library escapes only the first special character of a symbol. */
function price(amount: string, options: CurrencyOptions): string {
  const sign = options.symbol.replace(/\W/, escapeRegex);
  const symbol = options.require_symbol ? `(?:${sign})` : `(?:${sign})?`;
  const digits = spaced(amount, options);
  return options.symbol_after_digits ? digits + symbol : symbol + digits;
}

function spaced(amount: string, options: CurrencyOptions): string {
  if (options.allow_negative_sign_placeholder) return `(?: (?!-))?${amount}`;
  if (options.allow_space_after_symbol) return ` ?${amount}`;
  return options.allow_space_after_digits ? `${amount}(?: (?!$))?` : amount;
}
