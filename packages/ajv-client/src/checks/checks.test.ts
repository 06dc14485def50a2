import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ } from '../../../../tests/support/fuzz.js';
import { utf8Length } from './lengths.js';
import { createCheck } from './prepare.js';

test.each(['url', 'trimmedUrl'])('%s takes a Latin-1 host however often it is asked', (name) => {
  const check = createCheck({ name });
  let failures = 0;
  for (let count = 0; count < 50_000; count++) if (check('https://münchen.de/straße')) failures++;
  expect(failures).toBe(0);
});

test('the length in UTF-8 is that of the encoded text', () => {
  const text = fc.array(
    fc.constantFrom('a', 'é', '€', '😀', '\ud83d', '\ude00', '\u07ff', '\u0800'),
  );
  const property = fc.property(text, (units) => {
    expect(utf8Length(units.join(''))).toBe(Buffer.byteLength(units.join('')));
  });
  fc.assert(property, FUZZ);
});
