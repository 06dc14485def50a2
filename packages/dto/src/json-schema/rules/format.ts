// validator.js does not export its regular expressions, so these rows state its formats again.
import type { JSONSchema } from '@samewise/schema';
import { agrees, type Format } from '../formats/cross-check.js';
import { lost, type Row, type RuleUse, text } from './row.js';

const translations = new Map<string, JSONSchema>();

/** A row for a rule that is one pattern. */
export function fixedFormat(regex: RegExp): Row {
  return formatRow(() => regex);
}

/** A row for a rule whose arguments decide its pattern, if it has one for them. */
export function formatRow<Args extends unknown[]>(
  regexOf: (...args: Args) => RegExp | undefined,
): Row {
  return text<Args>((use) => formatSchema(use, regexOf(...use.args)));
}

/** A match of a pattern, or a loss unless the installed rule agrees with it. */
export function formatSchema(
  use: RuleUse,
  regex: RegExp | undefined,
  complete?: Format['complete'],
): JSONSchema {
  const key = `${use.name} ${JSON.stringify(use.args)}`;
  const isKnown = regex && agrees(key, { regex, accepts: use.accepts, complete });
  return isKnown ? matchingFormat(use, regex) : unknownFormat(use);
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
  return lost(use, 'The pattern of this rule is not known for the installed validator.js.');
}
