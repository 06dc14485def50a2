import type { JSONSchema } from '@samewise/schema';
import { addPattern } from '@samewise/schema/internal';
import { regexesOf } from '../metadata/validator-js.js';
import { lose, narrow, type Row, type Statement } from './statement.js';

/** A row for a rule that takes only strings. */
export function text<Args>(row: (node: JSONSchema, statement: Statement<Args>) => unknown): Row {
  return (node, statement) => row(narrow(node, { type: 'string' }), statement);
}

/** A rule that is one pattern. */
export function matching(regex: RegExp): Row {
  return text((node, { purpose }) => addPattern(node, regex, purpose));
}

/** A rule that passes if one of validator.js's own regular expressions does, and these others too. */
export function asTheLibrary(probe?: string, ...others: RegExp[]): Row {
  return text((node, statement) => {
    addAnyPattern(node, regexesOf(statement.accepts, probe), statement);
    for (const regex of others) addPattern(node, regex, statement.purpose);
  });
}

/** Makes a node demand a match of any of some regular expressions. */
export function addAnyPattern(
  node: JSONSchema,
  regexes: RegExp[],
  statement: Statement<unknown>,
): JSONSchema {
  if (regexes.length === 0) return lose(node, statement, 'The pattern of this rule is not known.');
  const groups = new Map<unknown, RegExp[]>();
  for (const regex of regexes) {
    // Joined to others, a backreference would count the wrong group.
    const key = /\\[1-9]/.test(regex.source) ? regex : regex.flags;
    groups.set(key, [...(groups.get(key) ?? []), regex]);
  }
  const joined = [...groups.values()].map(
    (group) => new RegExp(group.map(({ source }) => source).join('|'), group[0]?.flags),
  );
  if (joined.length === 1) return addPattern(node, joined[0] as RegExp, statement.purpose);
  return narrow(node, { anyOf: joined.map((regex) => addPattern({}, regex, statement.purpose)) });
}

/** The source of a regular expression that matches some codes of one length, by their last letter. */
export function oneOfCodes(codes: string[]): string {
  const endings = new Map<string, string>();
  for (const code of codes) {
    const start = code.slice(0, -1);
    endings.set(start, (endings.get(start) ?? '') + code.slice(-1));
  }
  return `(?:${[...endings].map(([start, letters]) => `${start}[${letters}]`).join('|')})`;
}
