import { expect, test } from 'vitest';
import { compileSchema } from './compile.js';

const ODD = { valueOf: 1, toString: 'a', constructor: { a: [] } };

test.each([
  [{ a: 1 }, { valueOf: 1 }, false],
  [{ a: 1 }, { toString: 1 }, false],
  [[{ a: 1 }], [{ a: 1, valueOf: null }], false],
  [ODD, structuredClone(ODD), true],
  [{ a: 1, b: [null] }, { b: [null], a: 1 }, true],
  [{ a: 1 }, Object.assign(Object.create(null), { a: 1 }), true],
  [{ 0: 1 }, [1], false],
  [{}, new Blob([]), false],
  [{}, null, false],
])('const and enum compare %j with %j as JSON', (constant, value, isEqual) => {
  expect(compileSchema({ const: constant })(value)).toBe(isEqual);
  expect(compileSchema({ enum: ['a', constant] })(value)).toBe(isEqual);
});
