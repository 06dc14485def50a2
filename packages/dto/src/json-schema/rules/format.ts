// validator.js does not export its regular expressions, so these rows state its formats again.
import type { JSONSchema } from '@samewise/schema';
import { isTestedCopy } from '../../metadata/copies.js';
import { agrees, type Format, seemsToAgree } from '../formats/cross-check.js';
import { learnOnce, lost, type Row, type RuleUse, text } from './row.js';

/** The pattern of a rule if it has one, or its patterns in several releases, the newest first. */
type Patterns = RegExp | undefined | (RegExp | undefined)[];

const translations = new Map<string, JSONSchema>();

/** A row for a rule that takes no arguments. */
export function fixedFormat(...patterns: RegExp[]): Row {
  return formatRow(() => patterns);
}

/** A row for a rule whose arguments decide its pattern. */
export function formatRow<Args extends unknown[]>(patternsOf: (...args: Args) => Patterns): Row {
  return text<Args>((use) => formatSchema(use, patternsOf(...use.args)));
}

/** A match of the pattern that the decorator agrees with, or else a loss. */
export function formatSchema(
  use: RuleUse,
  patterns: Patterns,
  complete?: Format['complete'],
): JSONSchema {
  const { accepts } = use;
  const found = [patterns]
    .flat()
    .find((regex) => regex && isStated(use, { regex, accepts, complete }));
  return found ? matchingFormat(use, found) : unknownFormat(use);
}

/** Whether a pattern states a rule. For one copy of the library, this package's tests have shown it. */
export function isStated(use: RuleUse, format: Format): boolean {
  if (!seemsToAgree(format)) return false;
  if (isTestedCopy(use.copy)) return true;
  return learnOnce(use, `${JSON.stringify(use.args)} ${format.regex}`, () => agrees(format));
}

/** The same decorator with other arguments. */
export function withArgs(use: RuleUse, ...args: unknown[]): RuleUse {
  return { ...use, args, accepts: (value) => use.accepts(value, args) };
}

/** `kit.matching` for a pattern of this package. Some are long, so each is translated once. */
export function matchingFormat({ kit }: RuleUse, regex: RegExp): JSONSchema {
  const key = `${kit.purpose} ${regex}`;
  const schema = translations.get(key) ?? kit.matching(regex);
  translations.set(key, schema);
  return structuredClone(schema);
}

/** The loss of a rule whose pattern is not known. */
export function unknownFormat(use: RuleUse): JSONSchema {
  return lost(use, 'Its pattern is not known for the release of validator.js that it calls.');
}
