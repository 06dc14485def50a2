import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { type Range, rangesOf } from './code-points.js';

/** How another engine spells what JavaScript's has. What is left out, it cannot spell. */
export interface RegexSyntax {
  start: string;
  end: string;
  /** Between an ASCII word character and anything else. */
  wordBoundary: string;
  /** Lookahead, and lookbehind of a fixed length. */
  hasLookaround: boolean;
  /** Whether a string can hold half of a surrogate pair. */
  hasSurrogates: boolean;
  /** An escape that stands for one code point. */
  escape(code: number): string;
}

/** A pattern that one search of the string as it is cannot try. */
export interface CompoundPattern {
  /** Each must be found. */
  all: string[];
  /** None may be found. */
  none: string[];
  /**
   * The pattern reads UTF-16 code units. Before a search, each half of a surrogate pair becomes a
   * character of its own: U+D800 as U+10000, and so on up to U+DFFF as U+107FF.
   */
  isByUnit: boolean;
}

const SURROGATES: Range = [0xd800, 0xdfff];
const WORD = '[0-9A-Z_a-z]';
const WITHIN_LINE = '[^\\n\\r\\u2028\\u2029]';

class Unspellable extends Error {}

/**
 * A JavaScript regular expression for another engine, such that a search succeeds on the same
 * strings. Groups keep their numbers. It gives nothing where that cannot be done.
 */
export function translatePattern(
  source: string,
  flags: string,
  syntax: RegexSyntax,
): string | CompoundPattern | undefined {
  const unicode = flags.includes('u');
  const unicodeSets = flags.includes('v');
  const isByUnit = !unicode && !unicodeSets;
  try {
    const parser = new RegExpParser();
    const pattern = parser.parsePattern(source, 0, source.length, { unicode, unicodeSets });
    const speller = new Speller(flags, syntax, isByUnit);
    const { all, none } = searchesOf(pattern, speller, flags.includes('y'));
    const [only = '', other] = all;
    return isByUnit || other || none.length > 0 ? { all, none, isByUnit } : only;
  } catch (error) {
    if (error instanceof Unspellable || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** With no lookahead in the engine, each one that follows a leading `^` is a search of its own. */
function searchesOf(
  { alternatives }: AST.Pattern,
  speller: Speller,
  isSticky: boolean,
): { all: string[]; none: string[] } {
  const { start, hasLookaround } = speller.syntax;
  const anchored = (body: string): string => `${start}(?:${body})`;
  const [first, ...rest] = alternatives[0]?.elements ?? [];
  const isAnchored = alternatives.length === 1 && first?.raw === '^' && !speller.isMultiline;
  const leading: AST.LookaheadAssertion[] = [];
  for (const element of isAnchored && !hasLookaround ? rest : []) {
    if (element.type !== 'Assertion' || element.kind !== 'lookahead') break;
    leading.push(element);
  }
  if (leading.length === 0) {
    const whole = speller.choice(alternatives);
    return { all: [isSticky ? anchored(whole) : whole], none: [] };
  }
  const searches = (negate: boolean): string[] =>
    leading
      .filter((each) => each.negate === negate)
      .map((each) => anchored(speller.choice(each.alternatives)));
  const remainder = anchored(speller.sequence(rest.slice(leading.length)));
  return { all: [...searches(false), remainder], none: searches(true) };
}

class Speller {
  readonly isMultiline: boolean;

  constructor(
    private readonly flags: string,
    readonly syntax: RegexSyntax,
    private readonly isByUnit: boolean,
  ) {
    this.isMultiline = flags.includes('m');
  }

  choice(alternatives: AST.Alternative[]): string {
    return alternatives.map(({ elements }) => this.sequence(elements)).join('|');
  }

  sequence(elements: AST.Element[]): string {
    return elements.map((element) => this.element(element)).join('');
  }

  private element(node: AST.Element): string {
    switch (node.type) {
      case 'Assertion':
        return this.assertion(node);
      case 'Backreference':
        // Engines differ on a group that took no part in the match.
        throw new Unspellable();
      case 'CapturingGroup':
        return `(${this.choice(node.alternatives)})`;
      case 'Group':
        if (node.modifiers) throw new Unspellable();
        return `(?:${this.choice(node.alternatives)})`;
      case 'Quantifier':
        if (node.element.type === 'Assertion' || node.min > 10_000) throw new Unspellable();
        return this.element(node.element) + quantifierOf(node);
      default:
        return this.atom(node);
    }
  }

  private assertion(node: AST.Assertion): string {
    const { syntax, flags } = this;
    const isEdge = node.kind === 'start' || node.kind === 'end';
    if (isEdge && !this.isMultiline) return syntax[node.kind as 'start' | 'end'];
    // Under these flags, two letters past ASCII are word characters too.
    if (node.kind === 'word' && flags.includes('i') && !this.isByUnit) throw new Unspellable();
    if (node.kind === 'word' && !node.negate) return syntax.wordBoundary;
    if (!syntax.hasLookaround) throw new Unspellable();
    switch (node.kind) {
      case 'start':
        return `(?<!${WITHIN_LINE})`;
      case 'end':
        return `(?!${WITHIN_LINE})`;
      case 'word':
        // V8 also tries the place between the halves of a pair, which other engines do not have.
        if (!this.isByUnit) throw new Unspellable();
        return `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`;
      case 'lookahead':
        return `(?${node.negate ? '!' : '='}${this.choice(node.alternatives)})`;
      default:
        return this.lookbehind(node);
    }
  }

  /** Each option is a lookbehind of its own, so that their lengths may differ. */
  private lookbehind({ alternatives, negate }: AST.LookbehindAssertion): string {
    const options = alternatives.map(({ elements }) => {
      if (!elements.every(hasFixedLength)) throw new Unspellable();
      return `(?<${negate ? '!' : '='}${this.sequence(elements)})`;
    });
    return `(?:${options.join(negate ? '' : '|')})`;
  }

  private atom(node: AST.Element): string {
    // Under the `v` flag, a class may match a text of several characters.
    if (this.flags.includes('v') && /\\q|\\p\{\w*Emoji/.test(node.raw)) throw new Unspellable();
    const ranges = this.rangesOf(node).flatMap((range) => this.inEngine(range));
    const [[first, last] = [], other] = ranges;
    if (first === undefined) {
      if (this.syntax.hasLookaround) return '(?:(?!))';
      throw new Unspellable();
    }
    if (first === last && !other) return this.character(first);
    const spell = (range: Range): string =>
      [...new Set(range)].map((code) => this.character(code)).join('-');
    return `[${ranges.map(spell).join('')}]`;
  }

  private rangesOf(node: AST.Element): Range[] {
    const flags = this.flags.replace(/[^isuv]/g, '');
    if (node.type !== 'Character') return rangesOf(node.raw, flags);
    if (!flags.includes('i')) return [[node.value, node.value]];
    // Its own text may mean something else alone, as that of `\1` or `{` does.
    const hex = node.value.toString(16).padStart(4, '0');
    if (/[a-z\d]/i.test(node.raw) && node.raw.length === 1) return rangesOf(node.raw, flags);
    return rangesOf(this.isByUnit ? `\\u${hex}` : `\\u{${hex}}`, flags);
  }

  /** A range as the engine sees it, with its surrogates moved or left out. */
  private inEngine([first, last]: Range): Range[] {
    if (this.syntax.hasSurrogates && !this.isByUnit) return [[first, last]];
    const [low, high] = SURROGATES;
    const shift = 0x10000 - low;
    const pieces: Range[] = [
      [first, Math.min(last, low - 1)],
      [Math.max(first, high + 1), last],
    ];
    if (this.isByUnit) pieces.push([Math.max(first, low) + shift, Math.min(last, high) + shift]);
    return pieces.filter(([from, to]) => from <= to);
  }

  private character(code: number): string {
    const character = String.fromCodePoint(code);
    if (/[\w@/:,;=<>!%]/.test(character)) return character;
    return /[$()*+\-.?[\\\]^{|}]/.test(character) ? `\\${character}` : this.syntax.escape(code);
  }
}

function quantifierOf({ min, max, greedy }: AST.Quantifier): string {
  if (max !== Infinity && max > 1_000_000) throw new Unspellable();
  const bounds = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
  const short: Record<string, string> = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' };
  return (short[bounds] ?? bounds) + (greedy ? '' : '?');
}

function hasFixedLength(node: AST.Element): boolean {
  if (node.type === 'Quantifier') return node.min === node.max && hasFixedLength(node.element);
  if (node.type !== 'Group' && node.type !== 'CapturingGroup') return true;
  const [only, other] = node.alternatives;
  return !other && only?.elements.every(hasFixedLength) === true;
}
