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

/** Whether a pattern and its rule decide the same about a sample of each branch, and its near misses. */
export function agrees(format: Format): boolean {
  const { source, flags } = format.regex;
  const probes = samplesOf(source, flags).flatMap((sample) => [sample, ...nearMissesOf(sample)]);
  return probes.every((probe) => agreesOn(probe, format));
}

/** The same on a few texts, which tell a user's own rule that has the name of a built-in one. */
export function seemsToAgree(format: Format): boolean {
  const [sample = ''] = samplesOf(format.regex.source, format.regex.flags, 1);
  return [sample, ...editsAt(sample, sample.length)].every((probe) => agreesOn(probe, format));
}

function agreesOn(probe: string, { regex, accepts, complete }: Format): boolean {
  const texts = complete?.(probe) ?? [probe];
  return texts.some((text) => regex.test(text)) === texts.some((text) => accepts(text));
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
