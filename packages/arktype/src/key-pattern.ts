import { translateRegex } from '@samewise/schema';
import type { Intersection, Node } from './nodes.js';

interface KeyPattern {
  pattern: string;
  /** If not, it leaves out the keys that hold a surrogate. */
  isExact: boolean;
}

const BASIC_PLANE_ONLY = '(?=[\\u0000-\\ud7ff\\ue000-\\uffff]*$)';

/** A pattern that selects the keys of an index signature, and never one more. */
export function keyPattern(key: Node): KeyPattern | undefined {
  const parts = key.kind === 'intersection' ? key.refinements.map(translate) : [undefined];
  if (!parts.every((part) => part !== undefined)) return undefined;
  const isExact = parts.every((part) => part.isExact);
  if (isExact && parts.length === 1) return parts[0];
  // Joined patterns would count each other's groups.
  if (parts.some(({ pattern }) => /\\[1-9k]|\(\?<[^=!]/.test(pattern))) return undefined;
  const tests = parts.map(({ pattern }) => `(?=[\\s\\S]*?(?:${pattern}))`);
  const guard = isExact ? '' : BASIC_PLANE_ONLY;
  return { pattern: `^${guard}${tests.join('')}`, isExact };
}

function translate(rule: Intersection['refinements'][number]): KeyPattern | undefined {
  switch (rule.kind) {
    case 'pattern':
      return translateRegex(rule.instance);
    case 'minLength':
      return { pattern: `^[\\s\\S]{${rule.rule}}`, isExact: rule.rule <= 1 };
    case 'maxLength':
      return { pattern: `^[\\s\\S]{0,${rule.rule}}$`, isExact: false };
    case 'exactLength':
      return { pattern: `^[\\s\\S]{${rule.rule}}$`, isExact: false };
    default:
      return undefined;
  }
}
