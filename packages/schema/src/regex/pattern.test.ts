import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ } from '../../../../tests/support/fuzz.js';
import { addPattern, translateRegex } from './pattern.js';

const ATOMS = String.raw`a k S é ß 😀 . \w \W \d \s \S \_ \- \/ ] } \n [a-k] [^a] [\w-.] [\w\-\_] [^\s@] [a-] [\u0080-\uffff] \p{L}`;
const atom = fc.constantFrom(...ATOMS.split(' '));
const { sequence } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(atom, fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}'))
      .map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b', '\\B'),
    fc
      .tuple(
        fc.constantFrom('(', '(?:', '(?=', '(?!', '(?<!'),
        tie('sequence'),
        fc.constantFrom(')', '|a)', ')?'),
      )
      .map((parts) => parts.join('')),
  ),
  sequence: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
}));
const texts = fc.array(
  fc.string({ unit: fc.constantFrom(...'aAkKsSſKéÉß😀1 _-.@]\n'), maxLength: 4 }),
  { minLength: 30, maxLength: 30 },
);

test('a pattern never refuses a match, and agrees wherever it claims to be exact', () => {
  const flags = fc.subarray(['i', 'm', 's', 'u', 'y']);
  const property = fc.property(
    sequence,
    fc.boolean(),
    flags,
    texts,
    (source, isWhole, set, samples) => {
      let regex: RegExp;
      try {
        regex = new RegExp(isWhole ? `^${source}$` : source, set.join(''));
      } catch {
        return fc.pre(false);
      }
      const node = addPattern({}, regex, 'validate');
      const pattern = new RegExp(node.pattern ?? '', 'u');
      for (const text of samples) {
        const matches = text.search(regex) !== -1;
        if (matches || !node['x-checks'])
          expect([text, pattern.test(text)]).toEqual([text, matches]);
      }
    },
  );
  fc.assert(property, FUZZ);
});

test.each([
  [/^[a-z]+$/i, '^[a-zA-Z]+$'],
  [new RegExp(`^[${'\\w\\-\\_'}]+$`), String.raw`^[\w\-_]+$`],
  [/^[^\s@]+@[^\s@]+$/, String.raw`^[^\s@]+@[^\s@]+$`],
])('%s needs no keyword of ours', (regex, pattern) => {
  expect(translateRegex(regex)).toEqual({ pattern, isExact: true });
});

test.each([String.raw`\c\A`, String.raw`[\c\A]`])('%s has no strict spelling', (source) => {
  expect(translateRegex(new RegExp(source))).toBeUndefined();
});
