import { isTestedVersion } from '../../metadata/validator-js.js';
import { CHARACTERS, samplesOf } from './samples.js';

/** A pattern, and the library's rule that it claims to state. */
export interface Format {
  regex: RegExp;
  accepts(text: string): boolean;
  /**
   * Where the rule does more than match: the texts to try in place of one, such as that text with
   * each check digit.
   */
  complete?(text: string): string[];
}

const results = new Map<string, boolean>();

/**
 * Whether a pattern and the installed rule decide the same about samples of the pattern and their
 * near misses. `key` names the rule and its arguments, and each is tried once in a process.
 */
export function agrees(key: string, format: Format): boolean {
  const id = `${key} ${format.regex}`;
  const result = results.get(id) ?? probesOf(format.regex).every((text) => agreesOn(text, format));
  results.set(id, result);
  return result;
}

function agreesOn(probe: string, { regex, accepts, complete }: Format): boolean {
  const texts = complete?.(probe) ?? [probe];
  return texts.some((text) => regex.test(text)) === texts.some((text) => accepts(text));
}

function probesOf({ source, flags }: RegExp): string[] {
  // The tests try all the rest. These few tell a user's own rule that has the name of a built-in one.
  if (isTestedVersion()) {
    const [sample = ''] = samplesOf(source, flags, 1);
    return [sample, ...editsAt(sample, sample.length)];
  }
  return samplesOf(source, flags).flatMap((sample) => [sample, ...nearMissesOf(sample)]);
}

/** The texts that have one character more, less or other. */
function nearMissesOf(sample: string): string[] {
  return Array.from({ length: sample.length + 1 }, (_, index) => editsAt(sample, index)).flat();
}

function editsAt(sample: string, index: number): string[] {
  const start = sample.slice(0, index);
  const inserted = CHARACTERS.map((character) => start + character + sample.slice(index));
  if (index === sample.length) return inserted;
  const end = sample.slice(index + 1);
  return [...inserted, start + end, ...CHARACTERS.map((character) => start + character + end)];
}
