// validator.js counts code points, less the variation selectors that its release passes over.
import type { JSONSchema } from '@samewise/schema';
import { all, when } from '../keywords.js';
import { checked, type RuleUse, roughly } from './row.js';

const SELECTOR = '[\\uFE0E\\uFE0F]';
const OTHER = '[^\\uFE0E\\uFE0F]';

/** Bounds on the length of a string. */
export function length(use: RuleUse, least: number, most?: number): JSONSchema {
  const counted = use.kit.counted('Length', { min: least, max: most });
  const { minLength: min = 0, maxLength: max } = counted;
  // Before 13.9, every selector counts. Before 13.15.22, none does. Since, one that follows nothing.
  if (hasLength(use, 'a\uFE0F', 2)) return counted;
  const countsNone = hasLength(use, '\uFE0F', 0);
  const mayBeShorter = min > (countsNone ? 0 : 1);
  if (use.kit.purpose === 'document')
    return mayBeShorter ? roughly(use, counted, 'A variation selector does not count.') : counted;
  if (!mayBeShorter && max === undefined) return counted;

  const atLeast = { minLength: counted.minLength };
  const hasSelector = { pattern: SELECTOR };
  const atMost = max === undefined ? undefined : { maxLength: max };
  if (countsNone)
    return all(atLeast, when(hasSelector, { pattern: withoutSelectors(min, max) }, atMost));
  const check = checked(use, { name: 'selectorFreeLength', min: counted.minLength, max });
  return all(atLeast, check, atMost ? { if: hasSelector, else: atMost } : {});
}

/** The pattern of a text that has so many code points which are no selectors. */
function withoutSelectors(min: number, max = Infinity): string {
  if (min > max) return '^$';
  return `^${SELECTOR}*(?:${OTHER}${SELECTOR}*){${min},${max < Infinity ? max : ''}}$`;
}

/** Whether the decorator takes a text to be of just this length. */
function hasLength({ name, accepts }: RuleUse, text: string, count: number): boolean {
  if (name === 'minLength') return accepts(text, [count]) && !accepts(text, [count + 1]);
  if (name === 'maxLength') return accepts(text, [count]) && !accepts(text, [count - 1]);
  return accepts(text, [count, count]);
}
