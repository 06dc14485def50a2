// The rules that Valibot keeps in a function. Releases differ in them, so samples tell which is in hand.
import { both, type JSONSchema, type Step } from '@samewise/schema';
import type { Action } from './internals.js';
import type { ValibotKit } from './options.js';
import { takes } from './versions.js';

/** The card networks that every release has: their prefixes, and the lengths of their numbers. */
const NETWORKS: [prefixes: string, lengths: string][] = [
  ['34|37', '15'],
  ['30[0-5]|36|38', '14,16'],
  ['6011|65|62|67|81', '16,19'],
  ['2131|1800', '15'],
  ['35|5[1-5]|22[2-9]|2[3-6]|270|271|2720', '16'],
  ['4', '13'],
  ['4', '16,19'],
];

/** The numbers that only some releases take, each with a sample. */
const FURTHER_CARDS: [pattern: string, sample: string][] = [
  // Since 1.6.
  ['64[4-9]\\d{13,16}', '6440000000000005'],
  // Until 1.4, each half of the pattern for Mastercard lacked an anchor.
  ['5[1-5]\\d{2,}', '51000000000008'],
  ['\\d+(?:22[2-9]\\d|2[3-6]\\d\\d|27[01]\\d|2720)\\d{12}', '02221000000000009'],
];

export function creditCard(kit: ValibotKit, action: Action): JSONSchema {
  const forms = [
    ...NETWORKS.map(([prefixes, lengths]) => `(?=${prefixes})\\d{${lengths}}`),
    ...FURTHER_CARDS.filter(([, sample]) => takes(action, sample)).map(([pattern]) => pattern),
  ];
  // 13 digits with no separator pass since 1.3.
  const fewest = takes(action, '4222222222222') ? 13 : 14;
  const written = `^(?:\\d{${fewest},19}|\\d{4}([ -])\\d{3,6}(?:\\1\\d{3,6}){1,3})$`;
  const digits = `^(?:${forms.join('|')})$`;
  return numbered(kit, action, new RegExp(written, 'u'), new RegExp(digits), 'luhn');
}

export function imei(kit: ValibotKit, action: Action): JSONSchema {
  return numbered(kit, action, /^\d\d(-?)\d{6}\1\d{6}\1\d$/u, /^\d{15}$/, 'luhn');
}

export function isbn(kit: ValibotKit, action: Action): JSONSchema {
  // Until 1.6, 13 digits need not start with 978 or 979.
  const digits = takes(action, '0000000000000')
    ? /^(?:\d{13}|\d{9}[\dX])$/
    : /^(?:97[89]\d{10}|\d{9}[\dX])$/;
  return numbered(kit, action, /^[\dX -]{10,}$/u, digits, 'isbnSum');
}

/** A pattern, a pattern of the digits alone, and a checksum. */
function numbered(
  kit: ValibotKit,
  { type }: Action,
  written: RegExp,
  digits: RegExp,
  sum: 'luhn' | 'isbnSum',
): JSONSchema {
  const exact = kit.exactly(type, { name: sum });
  if (kit.purpose === 'document') return both(kit.matching(written), exact);
  const steps: Step[] = [{ name: 'removeSeparators' }];
  const schema = both(kit.matching(digits), exact);
  return { ...kit.matching(written), 'x-after': { steps, schema } };
}
