import { revivers } from '@samewise/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { READ_NATIVE } from './natives.js';

test.each([
  ['1970-01-01', 0],
  ['2024-02-29T12:24', 1_709_209_440_000],
  ['2024-02-29 12:24:59.5', 1_709_209_499_500],
  ['2024-02-29t12:24:59.123999z', 1_709_209_499_123],
  ['2024-02-29T13:54:59+01:30', 1_709_209_499_000],
  ['2024-02-29T08:54:59-0330', 1_709_209_499_000],
  ['1969-12-31T24:00', 0],
  ['0001-01-01', -62_135_596_800_000],
  ['+275760-09-13', 8.64e15],
])('%s is the instant %i', (text, instant) => {
  expect(READ_NATIVE.date(text).getTime()).toBe(instant);
});

test.each([
  ...['2023-02-29', '1900-02-29', '2024-00-01', '2024-01-00', '2024', '-000000-01-01'],
  ...['2024-01-01Z', '2024-01-01T12', '2024-01-01T24:01', '1998-12-31T23:59:60Z'],
  ...['2024-01-01T12:00:001', '2024-01-01T12:00+01', '+275760-09-14', '2024-01-01\n'],
])('%j is no date', (text) => {
  expect(READ_NATIVE.date(text)).toBeUndefined();
});

test('the server reads dates and bigints as the oracle does', () => {
  const oneOf = (words) => fc.constantFrom(...words.split('|'));
  const parts = fc.tuple(
    oneOf('2024|1900|2000|0000|0099|-000001|-000004|-000000|+012345|+275760|-271821|12345'),
    oneOf('-01|-02|-04|-09|-12|-13|-00'),
    oneOf('-01|-13|-20|-28|-29|-30|-31|-00'),
    oneOf('|T00:00|t23:59| 24:00|T25:00|T12:60|T12'),
    oneOf('||:00|:59|:60|:00.0001|:59.9999|:07.5|:07.|:001'),
    oneOf('||Z|z|+01:00|-0330|+23:59|+24:00|-00:60|+01'),
  );
  for (const text of fc.sample(parts, { seed: 1, numRuns: 20_000 }).map((each) => each.join(''))) {
    expect(revivers.date(text), text).toEqual(READ_NATIVE.date(text));
  }
  for (const text of [
    '0',
    '-0',
    '007',
    '+1',
    '1.0',
    ' 1',
    '',
    '9'.repeat(4096),
    '9'.repeat(4097),
  ]) {
    expect(revivers.bigint(text), text).toBe(READ_NATIVE.bigint(text));
  }
});
