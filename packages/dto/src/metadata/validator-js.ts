// Reads validator.js's patterns and lists off the installed version, through a rule that uses them.
import { receiversOf } from './spy.js';

type Accepts = (value: unknown) => boolean;

/** The regular expressions that a rule tries on a text, in order, when each gives this answer. */
export function regexesOf(accepts: Accepts, probe = '0', answer = false): RegExp[] {
  return [...new Set(receiversOf(RegExp.prototype, 'test', () => accepts(probe), answer))];
}

/** The codes of some length that a rule accepts. */
export function codesOf(accepts: Accepts, alphabet: string, length: number): string[] {
  let codes = [''];
  for (let count = 0; count < length; count++) {
    codes = codes.flatMap((start) => Array.from(alphabet, (character) => start + character));
  }
  return codes.filter((code) => accepts(code));
}

/** The source of an anchored regular expression, without its anchors. */
export function bodyOf({ source }: RegExp): string {
  return source.replace(/^\^|\$$/g, '');
}
