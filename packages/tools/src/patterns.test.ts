import { expect, test } from 'vitest';
import { usesAny } from './patterns.js';

const FEATURES = [
  'lookaround',
  'backreference',
  'unicode property',
  'word boundary',
  'large range',
];

test.each([
  ['^(?=a)', ['lookaround']],
  ['(?<!a)b', ['lookaround']],
  ['(a)\\1', ['backreference']],
  ['(?<a>b)\\k<a>', ['backreference']],
  ['[^\\P{L}]', ['unicode property']],
  ['\\p{L}\\_', ['unicode property']],
  ['a\\B', ['word boundary']],
  ['a{101}', ['large range']],
  ['a{101,}', ['large range']],
  ['(?:a{1,101})?', ['large range']],
  ['a{1,100}b+c{2,}', []],
  ['\\(?=[(?=]\\\\1\\\\b', []],
  ['[\\b]\\u{1000}', []],
  ['\\_a,101}', []],
  ['(?P<a>b)', FEATURES],
])('%s uses %j', (pattern, used) => {
  expect(FEATURES.filter((feature) => usesAny(pattern, [feature]))).toEqual(used);
});
