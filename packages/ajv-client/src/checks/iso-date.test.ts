import { type } from 'arktype';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDate } from './iso-date.js';

const oneOf = (texts) => fc.constantFrom(...texts.split(' '), '');

test('a text is read as the instant that ArkType reads, or as none', () => {
  const parse = type('string.date.parse');
  const pieces = fc.tuple(
    oneOf('2020 2023 2024 1900 0000 0099 +2026 -0004 -2020'),
    oneOf(
      '-02 -02-29 0229 -04-31 -12-31 -13-01 1231 -W01 W011 -W52-7 -W53 W535 -W00 -366 365 -000',
    ),
    oneOf('T10 T1030 T10:30 T103059 T10:30:59 T10:3059 T24 T24:00 T240000 T24:01 T23:59:60 T'),
    oneOf('.5 ,25 .000 .1234567891'),
    oneOf('Z z +01 -0130 +23:59 +24:00'),
  );
  fc.assert(
    fc.property(pieces, (parts) => {
      const text = parts.join('');
      const expected = parse(text);
      expect(readDate(text).getTime(), text).toBe(
        expected instanceof Date ? +expected : Number.NaN,
      );
    }),
    { seed: 1, numRuns: 5000 },
  );
});
