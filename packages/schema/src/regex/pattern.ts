import { addCheck, constrain, HAS_SURROGATE } from '../model/constrain.js';
import type { JSONSchema } from '../model/json-schema.js';
import type { Purpose } from '../model/options.js';
import { addLoss } from '../model/tags.js';
import { foldCase } from './case.js';
import { isoNameOf } from './iso.js';
import { type Token, tokenize } from './tokens.js';

/** A regular expression as a `pattern`, which has no flags and is always read by code points. */
type Translation = {
  pattern: string;
  /** If not, the two may differ on text that holds a surrogate, and only there. */
  isExact: boolean;
};

/** Makes a node demand a match of a JavaScript regular expression, whatever its flags. */
export function addPattern(node: JSONSchema, regex: RegExp, purpose: Purpose): JSONSchema {
  const translation = translateRegex(regex);
  const { format, words } = isoNameOf(regex) ?? {};
  if (purpose === 'document') {
    if (translation) return constrain(node, { format, pattern: translation.pattern });
    return addLoss(node, 'regex', `No pattern without flags matches what ${regex} does.`);
  }
  if (translation?.isExact)
    return constrain(node, { pattern: translation.pattern, 'x-format': words });
  if (translation) constrain(node, { pattern: `${translation.pattern}|${HAS_SURROGATE}` });
  const flags = regex.flags.replace(/[dg]/g, '');
  return addCheck(node, { name: 'pattern', source: regex.source, flags });
}

/** A regular expression's source that matches a text as it is. */
export function escapeRegex(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** Translates a regular expression, unless it uses something that a `pattern` lacks. */
export function translateRegex(regex: RegExp): Translation | undefined {
  const { source, flags } = regex;
  const isUnicode = /[uv]/.test(flags);
  if (flags.includes('v') && /--|&&|\\q|\[[^\]]*\[/.test(source)) return undefined;
  if (!isUnicode && SPLIT_PAIR.test(source)) return undefined;
  // Without its needless backslash, the `\A` of `\c\A` would make a control character.
  if (!isUnicode && source.includes('\\c\\')) return undefined;
  try {
    const tokens = tokenize(source, isUnicode);
    const pieces = tokens.map((token) => applyFlags(token, regex, isUnicode));
    if (pieces.includes(undefined)) return undefined;
    const pattern = regex.sticky ? `^(?:${pieces.join('')})` : pieces.join('');
    new RegExp(pattern, 'u');
    return { pattern, isExact: isUnicode || keepsPairsWhole(tokens) };
  } catch {
    // Octal escapes and the like have no strict spelling.
    return undefined;
  }
}

const PAIR = String.raw`(?:[\ud800-\udbff]|\\ud[89ab]..)(?:[\udc00-\udfff]|\\ud[c-f]..)`;
/** Without the `u` flag, a quantifier or a range beside an emoji takes only half of it. */
const SPLIT_PAIR = /* @__PURE__ */ new RegExp(`${PAIR}[-*+?{]|-${PAIR}`, 'i');

const LINE_BREAK = '[\\n\\r\\u2028\\u2029]';

function applyFlags({ kind, text }: Token, regex: RegExp, isUnicode: boolean): string | undefined {
  if (kind === 'open' && /^\(\?[a-z-]/.test(text)) return undefined;
  if (text === '.' && regex.dotAll) return '[\\s\\S]';
  if (text === '^' && regex.multiline) return `(?<=^|${LINE_BREAK})`;
  if (text === '$' && regex.multiline) return `(?=$|${LINE_BREAK})`;
  if (!regex.ignoreCase) return text;
  if (kind === 'backreference' || (isUnicode && /^\\b$/i.test(text))) return undefined;
  return kind === 'atom' ? foldCase(text, isUnicode) : text;
}

/**
 * Without the `u` flag an emoji is two characters, so `^.{2}$` matches one. The readings agree
 * if no match can start, end or count between the two halves.
 */
function keepsPairsWhole(tokens: Token[]): boolean {
  const source = tokens.map(({ text }) => text).join('');
  if (/[\ud800-\udfff]|\\ud[89a-f]|\\B/i.test(source)) return false;
  if (/\(\?<?!/.test(source) && !source.startsWith('^')) return false;
  // `[\u0080-\uffff]` takes both halves but not the pair, and its negation the reverse.
  if (tokens.some((token) => matchesHalf(token) !== matchesPair(token))) return false;
  if (!tokens.some(matchesHalf)) return true;
  if (tokens.some(({ kind, text }) => kind === 'backreference' || /^\(\?<[=!]/.test(text))) {
    return false;
  }
  return tokens.every(
    (token, index) => !matchesHalf(token) || isFencedRun(tokens.slice(index + 1)),
  );
}

function matchesPair({ kind, text }: Token): boolean {
  return kind === 'atom' && new RegExp(text, 'u').test('😀');
}

function matchesHalf({ kind, text }: Token): boolean {
  return kind === 'atom' && new RegExp(text).test('\ud83d');
}

/** Whether these tokens repeat the atom before them freely, up to what cannot be half a pair. */
function isFencedRun([quantifier, ...rest]: Token[]): boolean {
  if (quantifier?.kind !== 'quantifier' || !/^[*+]/.test(quantifier.text)) return false;
  const [fence, after] = rest.slice(rest.findIndex(({ kind }) => kind !== 'close'));
  if (!fence || fence.kind === 'close' || fence.text === '$') return true;
  const isOptional = after?.kind === 'quantifier' && /^(?:[*?]|\{0)/.test(after.text);
  return fence.kind === 'atom' && !matchesHalf(fence) && !isOptional;
}
