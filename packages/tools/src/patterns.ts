import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';

/** What a regular expression may use that some provider refuses. */
export type PatternFeature =
  'lookaround' | 'backreference' | 'unicode property' | 'word boundary' | 'large range';

/** What is more than a grammar can follow. OpenAI refuses it outside strict mode too. */
export const IRREGULAR: PatternFeature[] = ['lookaround', 'backreference', 'unicode property'];

/** Anthropic refuses "large" ranges, and names no number. */
const LARGEST_RANGE = 100;

/** Whether a pattern uses any of some features. One that cannot be read may use them all. */
export function usesAny(pattern: string, features: readonly PatternFeature[]): boolean {
  // A hand-written pattern may have spellings that only the looser syntax takes, such as `\_`.
  const tree = parse(pattern, true) ?? parse(pattern, false);
  if (!tree) return features.length > 0;
  const used = featuresOf(tree);
  return features.some((feature) => used.has(feature));
}

function parse(pattern: string, unicode: boolean): AST.Pattern | undefined {
  try {
    return new RegExpParser().parsePattern(pattern, 0, pattern.length, { unicode });
  } catch {
    return undefined;
  }
}

function featuresOf(tree: AST.Pattern): Set<PatternFeature> {
  const used = new Set<PatternFeature>();
  visitRegExpAST(tree, {
    onAssertionEnter({ kind }) {
      if (kind === 'lookahead' || kind === 'lookbehind') used.add('lookaround');
      if (kind === 'word') used.add('word boundary');
    },
    onBackreferenceEnter: () => used.add('backreference'),
    onCharacterSetEnter({ kind }) {
      if (kind === 'property') used.add('unicode property');
    },
    onCharacterEnter({ raw }) {
      // The looser syntax reads `\p` as a letter, but a provider does not.
      if (raw.toLowerCase() === '\\p') used.add('unicode property');
    },
    onQuantifierEnter({ min, max }) {
      const largest = max === Infinity ? min : max;
      if (largest > LARGEST_RANGE) used.add('large range');
    },
  });
  return used;
}
