import { expect, test } from 'vitest';
import { castOf } from './cast.js';

test('an object that only claims a great length is not made a Buffer', () => {
  const claim = { length: 1_000_000 };
  expect(castOf(Buffer)(claim)).toBe(claim);
  expect(castOf(Buffer)({ length: 2, 0: 1 })).toEqual(Buffer.from([1, 0]));
  expect(castOf(Buffer)('ab')).toEqual(Buffer.from('ab'));
});
