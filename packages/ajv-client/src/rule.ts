import type { ErrorObject } from 'ajv';
import { atLeast, atMost } from './checks/bounds.js';

/** The rule that failed, as the `messages` hook is told. */
export interface Rule {
  /** A keyword, or the name of a check. */
  keyword: string;
  /** What the rule asks for, such as the `limit` of a `minLength`. */
  params: Record<string, unknown>;
}

/** The rule of an error. A check that is a library's way to state a keyword goes by that keyword. */
export function ruleOf({ keyword, params, message }: ErrorObject): Rule {
  if (params.check) return checkRuleOf(params.check, message);
  if (params.branches) return { keyword, params: {} };
  const { isMerged, ...own } = params;
  // The error of a union lists what each of its options wants.
  if (isMerged && keyword === 'enum')
    return { keyword, params: { allowedValues: own.allowedValues } };
  if (isMerged && keyword === 'type') {
    const types = [...new Set(own.type)];
    return { keyword, params: { type: types.length > 1 ? types : types[0] } };
  }
  return { keyword, params: own };
}

function checkRuleOf({ name, ...params }: Rule['params'], message: string | undefined): Rule {
  const { min, max, divisor } = params;
  if (message === atLeast(min as number, 'character'))
    return { keyword: 'minLength', params: { limit: min } };
  if (message === atMost(max as number, 'character'))
    return { keyword: 'maxLength', params: { limit: max } };
  if (divisor !== undefined) return { keyword: 'multipleOf', params: { multipleOf: divisor } };
  if (name === 'pattern') return { keyword: name, params: { format: null } };
  return { keyword: String(name), params };
}
