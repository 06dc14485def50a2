import type { CheckOf } from './table.js';

// A check runs even on a text that its pattern has failed, so none makes a list of the characters.

/** Whether the check digit of a number is right, by scheme. A pattern has seen to its form. */
export const CHECK_DIGITS: Record<CheckOf<'checkDigit'>['scheme'], (text: string) => boolean> = {
  luhn,
  gtin,
  mod11,
  isbn: (text) => (text.length === 10 ? mod11(text) : gtin(text)),
  isin: (text) => text.length === 12 && luhn(asDigits(text)),
  iban: (text) => mod97(text.replace(/[^a-z\d]+/gi, '')),
};

/** The Luhn checksum. */
export function luhn(text: string): boolean {
  const doubled = (digit: number): number => (digit > 4 ? digit * 2 - 9 : digit * 2);
  return sumDigits(text, (digit, place) => (place % 2 ? doubled(digit) : digit)) % 10 === 0;
}

/** The check digits of an IBAN (ISO 7064, MOD 97-10), where `A` is 10 and `Z` is 35. */
export function mod97(text: string): boolean {
  let rest = 0;
  for (const character of text.slice(4) + text.slice(0, 4)) {
    const number = Number.parseInt(character, 36);
    rest = (rest * (number > 9 ? 100 : 10) + number) % 97;
  }
  return rest === 1;
}

/** The check digit of an ISBN of either length, whose parts may stand apart. */
export function isbnSum(text: string): boolean {
  const digits = text.replace(/[- ]+/g, '');
  if (digits.length !== 10) return gtin(digits);
  return sumDigits(digits, (digit, place) => digit * (10 - place)) % 11 === 0;
}

function gtin(text: string): boolean {
  return sumDigits(text, (digit, place) => (place % 2 ? digit * 3 : digit)) % 10 === 0;
}

function mod11(text: string): boolean {
  return sumDigits(text.replace('-', ''), (digit, place) => digit * (place + 1)) % 11 === 0;
}

/** `A` is 10, and `Z` is 35. */
function asDigits(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => String(Number.parseInt(letter, 36)));
}

/** Adds up the digits, each weighed by its place from the right. `X` is ten. */
function sumDigits(text: string, weigh: (digit: number, place: number) => number): number {
  let total = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = text.charAt(text.length - 1 - place);
    total += weigh(digit === 'X' || digit === 'x' ? 10 : Number(digit), place);
  }
  return total;
}
