// The checks of any text. `Check` says what each means.
import { WRONG_FORMAT } from '../messages.js';
import { lengthCheck, stringCheck } from './bounds.js';
import * as lengths from './lengths.js';
import type { CheckRow } from './table.js';

export const pattern: CheckRow<'pattern'> = ({ source, flags = '' }) => {
  const regex = new RegExp(source, flags);
  return stringCheck((text) => text.search(regex) !== -1, WRONG_FORMAT);
};

export const utf16Length: CheckRow<'utf16Length'> = (bounds) =>
  lengthCheck((text) => text.length, bounds, 'character');

export const utf8Length: CheckRow<'utf8Length'> = (bounds) =>
  lengthCheck(lengths.utf8Length, bounds, 'byte');

export const selectorFreeLength: CheckRow<'selectorFreeLength'> = (bounds) =>
  lengthCheck(lengths.selectorFreeLength, bounds, 'character');

export const segmentCount: CheckRow<'segmentCount'> = ({ unit, locales, ...bounds }) => {
  const segmenter = new Intl.Segmenter(locales, { granularity: unit });
  // Counting further would not change the result.
  const enough = Math.max(bounds.min ?? 0, (bounds.max ?? -1) + 1, (bounds.not ?? -1) + 1);
  const noun = unit === 'word' ? unit : 'character';
  return lengthCheck((text) => lengths.countSegments(text, segmenter, enough), bounds, noun);
};

export const textOrder: CheckRow<'textOrder'> = ({ limit, signs }) =>
  stringCheck(
    (text) => signs.includes(Number(text > limit) - Number(text < limit)),
    `Must come ${signs.includes(1) ? 'after' : 'before'} ${JSON.stringify(limit)}`,
  );

export const sameInCase: CheckRow<'sameInCase'> = ({ kind }) =>
  stringCheck(
    (text) => text === (kind === 'lower' ? text.toLowerCase() : text.toUpperCase()),
    `Must be in ${kind} case`,
  );

export const inNormalForm: CheckRow<'inNormalForm'> = ({ form }) =>
  stringCheck((text) => text.normalize(form) === text, `Must be in Unicode form ${form}`);
