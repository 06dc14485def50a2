import { RegExpParser } from '@eslint-community/regexpp';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FUZZ } from '../../../../tests/support/fuzz.js';
import { translateRegex } from './pattern.js';
import { tokenize } from './tokens.js';

const PIECES = String.raw`a A 1 _ é . - , < > { } ] ^ $ | * + ? *? {2} {1,} {1,2}? {,2} \b \B \d \W
\_ \- \/ \. \\ \] \A \n \0 \01 \1 \k \k<n> \c \cA \x \x41 \u \u0041 \u{41} \p \p{L}`.split(/\s/);
const ASTRAL = ['😀', String.raw`\ud83d\ude00`, String.raw`\u{1f600}`];
const OPENERS = ['(', '(?:', '(?=', '(?!', '(?<=', '(?<!', '(?<n>'];

const join = (parts) => parts.join('');

/** Sources made of pieces in any order, that the library takes, with their trees. */
function patterns(pieces, unicode) {
  const run = fc.array(fc.constantFrom(...pieces), { maxLength: 4, size: 'max' }).map(join);
  const { sequence } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      run,
      run.map((members) => `[${members}]`),
      fc.tuple(fc.constantFrom(...OPENERS), tie('sequence'), fc.constant(')')).map(join),
    ),
    sequence: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map(join),
  }));
  return sequence
    .map((source) => ({ source, tree: parse(source, unicode) }))
    .filter(({ tree }) => tree !== undefined);
}

function parse(source, unicode) {
  try {
    // Node 20 lacks the duplicate group names of 2025.
    const parser = new RegExpParser({ ecmaVersion: 2024 });
    return parser.parsePattern(source, 0, source.length, { unicode });
  } catch {
    return undefined;
  }
}

/** The kinds of the tokens that a node of the library's tree spans. */
function kindsOf(node) {
  if (node.type === 'Quantifier') return [...kindsOf(node.element), 'quantifier'];
  if (node.alternatives) {
    const inner = node.alternatives.flatMap(({ elements }) => ['or', ...elements.flatMap(kindsOf)]);
    return node.type === 'Pattern' ? inner.slice(1) : ['open', ...inner.slice(1), 'close'];
  }
  return [{ Assertion: 'assertion', Backreference: 'backreference' }[node.type] ?? 'atom'];
}

/** A tree without its spelling. */
function meaningOf(tree) {
  const ignored = ['parent', 'start', 'end', 'raw', 'references', 'resolved'];
  return JSON.stringify(tree, (key, value) => (ignored.includes(key) ? undefined : value));
}

const RUNS = { ...FUZZ, numRuns: FUZZ.numRuns * 10 };

test('with the u flag, the tokens are those that regexpp reads', () => {
  const property = fc.property(patterns([...PIECES, ...ASTRAL], true), ({ source, tree }) => {
    const tokens = tokenize(source, true);
    expect(tokens.map(({ kind }) => kind)).toEqual(kindsOf(tree));
    expect(join(tokens.map(({ text }) => text))).toBe(source);
  });
  fc.assert(property, RUNS);
});

function expectSameMeaning(source) {
  const translation = translateRegex(new RegExp(source));
  if (!translation) return false;
  const tree = parse(source, false);
  expect(meaningOf(parse(translation.pattern, true))).toBe(meaningOf(tree));
  expect(tokenize(source, false).map(({ kind }) => kind)).toEqual(kindsOf(tree));
  return true;
}

test('without it, the strict spelling means to regexpp what the source does', () => {
  let translated = 0;
  const sources = patterns(PIECES, false).filter(({ source }) => source !== '');
  const property = fc.property(sources, ({ source }) => {
    if (expectSameMeaning(source)) translated++;
  });
  fc.assert(property, RUNS);
  expect(translated).toBeGreaterThan(RUNS.numRuns / 2);
});
