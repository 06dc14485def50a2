import type { Node } from './scope.js';
import type { Verdict } from './verdict.js';

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

const patterns = /* @__PURE__ */ new Map<string, RegExp>();

/** Checks the keywords of a string. */
export function checkString(node: Node, text: string, verdict: Verdict): void {
  const { minLength = 0, maxLength = Infinity, pattern } = node;
  if (minLength > 0 || text.length > maxLength) {
    const length = text.replace(SURROGATE_PAIR, '.').length;
    if (length < minLength) verdict.fail('minLength', { limit: minLength });
    if (length > maxLength) verdict.fail('maxLength', { limit: maxLength });
  }
  if (pattern === undefined) return;
  const isMatch = matches(pattern, text);
  if (isMatch === undefined) verdict.isUnsure = true;
  else if (!isMatch) verdict.fail('pattern', { format: node['x-format'] });
}

/** Checks the keywords of a number. As in Ajv, none applies to an infinity that a step has made. */
export function checkNumber(node: Node, number: number, verdict: Verdict): void {
  if (!Number.isFinite(number)) return;
  const { minimum = -Infinity, maximum = Infinity, multipleOf } = node;
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = node;
  if (number < minimum) verdict.fail('minimum', { limit: minimum });
  if (number > maximum) verdict.fail('maximum', { limit: maximum });
  if (number <= above) verdict.fail('exclusiveMinimum', { limit: above });
  if (number >= below) verdict.fail('exclusiveMaximum', { limit: below });
  if (multipleOf === undefined) return;
  const quotient = number / multipleOf;
  if (Math.abs(quotient) >= 1e21) verdict.isUnsure = true;
  else if (!Number.isInteger(quotient)) verdict.fail('multipleOf', { multipleOf });
}

/** Whether a pattern is found in a text. It gives nothing where this engine cannot run it. */
export function matches(pattern: string, text: string): boolean | undefined {
  try {
    const regex = patterns.get(pattern) ?? new RegExp(pattern, 'u');
    patterns.set(pattern, regex);
    return regex.test(text);
  } catch {
    return undefined;
  }
}
