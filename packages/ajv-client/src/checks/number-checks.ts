// The checks of numbers and of check digits. `Check` says what each means.
import { revivers } from '@samewise/core/internal';
import { atMost, rangeCheck, stringCheck } from './bounds.js';
import * as digits from './digits.js';
import type { CheckRow, RunCheck } from './table.js';

const WRONG_DIGIT = 'Has a wrong check digit';

export const luhn: CheckRow<'luhn'> = () =>
  stringCheck((text) => digits.luhn(text.replace(/\D+/g, '')), WRONG_DIGIT);

export const mod97: CheckRow<'mod97'> = () => stringCheck(digits.mod97, 'Has wrong check digits');

export const isbnSum: CheckRow<'isbnSum'> = () => stringCheck(digits.isbnSum, WRONG_DIGIT);

export const checkDigit: CheckRow<'checkDigit'> = ({ scheme }) =>
  stringCheck(digits.CHECK_DIGITS[scheme], WRONG_DIGIT);

export const exactMultipleOf: CheckRow<'exactMultipleOf'> = ({ divisor }) =>
  remainderCheck(divisor);

export const noRemainder: CheckRow<'noRemainder'> = ({ divisor }) => remainderCheck(divisor);

export const nearMultipleOf: CheckRow<'nearMultipleOf'> = ({ divisor, epsilons = 4 }) =>
  numberCheck((number) => {
    const quotient = number / divisor;
    const slack = epsilons * Number.EPSILON * Math.max(1, Math.abs(quotient));
    return Math.abs(quotient - Math.round(quotient)) < slack;
  }, `Must be a multiple of ${divisor}`);

export const decimalMultipleOf: CheckRow<'decimalMultipleOf'> = ({ divisor, places }) =>
  numberCheck((number) => {
    const decimals = Math.max(places, String(number).split('.')[1]?.length ?? 0);
    const scaled = (value: number): number =>
      Number.parseInt(value.toFixed(decimals).replace('.', ''), 10);
    return scaled(number) % scaled(divisor) === 0;
  }, `Must be a multiple of ${divisor}`);

export const printedDecimals: CheckRow<'printedDecimals'> = ({ max }) =>
  numberCheck(
    (number) =>
      Number.isInteger(number) || (String(number).split('.')[1]?.length ?? Infinity) <= max,
    atMost(max, 'decimal place'),
  );

export const numberTextWithin: CheckRow<'numberTextWithin'> = ({ limit }) =>
  stringCheck(
    (text) => !(Math.abs(Number(text)) > limit),
    `Must be between ${-limit} and ${limit}`,
  );

export const bigintRange: CheckRow<'bigintRange'> = ({ min = '', max = '', not = '' }) =>
  rangeCheck(
    revivers.bigint,
    { min: revivers.bigint(min), max: revivers.bigint(max), not: revivers.bigint(not) },
    String,
  );

export const bigintMultipleOf: CheckRow<'bigintMultipleOf'> = ({ divisor }) => {
  const unit = BigInt(divisor);
  return stringCheck(
    (text) => unit !== 0n && (revivers.bigint(text) ?? 0n) % unit === 0n,
    `Must be a multiple of ${divisor}`,
  );
};

function numberCheck(test: (number: number) => boolean, message: string): RunCheck {
  return (value) => (typeof value !== 'number' || test(value) ? undefined : message);
}

function remainderCheck(divisor: number): RunCheck {
  return numberCheck((number) => number % divisor === 0, `Must be a multiple of ${divisor}`);
}
