/** Whether the check digit of a number is right, by scheme. A pattern has seen to its form. */
export const CHECK_DIGITS: Record<string, (text: string) => boolean> = {
  luhn,
  gtin,
  mod11,
  isbn: (text) => (text.length === 10 ? mod11(text) : gtin(text)),
  isin: (text) => luhn(asDigits(text)),
  iban(text) {
    const letters = text.replace(/[^a-z\d]/gi, '');
    const digits = [...asDigits(letters.slice(4) + letters.slice(0, 4))];
    return digits.reduce((rest, digit) => (rest * 10 + Number(digit)) % 97, 0) === 1;
  },
};

function luhn(text: string): boolean {
  const doubled = (digit: number): number => (digit > 4 ? digit * 2 - 9 : digit * 2);
  return sum(text, (digit, place) => (place % 2 ? doubled(digit) : digit)) % 10 === 0;
}

function gtin(text: string): boolean {
  return sum(text, (digit, place) => (place % 2 ? digit * 3 : digit)) % 10 === 0;
}

function mod11(text: string): boolean {
  return sum(text.replace('-', ''), (digit, place) => digit * (place + 1)) % 11 === 0;
}

/** Adds up the digits, each weighed by its place from the right. `X` is ten. */
function sum(text: string, weigh: (digit: number, place: number) => number): number {
  const digits = Array.from(text, (digit) => (/x/i.test(digit) ? 10 : Number(digit)));
  return digits.reverse().reduce((total, digit, place) => total + weigh(digit, place), 0);
}

/** `A` is 10, and `Z` is 35. */
function asDigits(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => String(Number.parseInt(letter, 36)));
}
