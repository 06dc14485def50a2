import type { Api, Schema } from '../route.js';
import { checkCombinations } from './combinations.js';
import { checkList, checkObject } from './containers.js';
import { checkAfter, checkRows } from './extensions.js';
import { checkKind } from './kind.js';
import { checkNumber, checkString } from './scalars.js';
import { type Node, resolve, type Scope } from './scope.js';
import { Verdict } from './verdict.js';

/** A scope for values that arrive as they are, unless `reading` says otherwise. */
export function createScope(api: Api, reading?: Partial<Scope>): Scope {
  // The options of a recursive union would otherwise judge the same members again and again.
  const verdicts = new WeakMap<object, Map<string, Verdict>>();

  function follow(ref: string, value: unknown): Verdict {
    if (typeof value !== 'object' || value === null) return evaluate(resolve(ref, api), value);
    const known = verdicts.get(value) ?? new Map<string, Verdict>();
    verdicts.set(value, known);
    const verdict = known.get(ref) ?? evaluate(resolve(ref, api), value);
    known.set(ref, verdict);
    return verdict;
  }

  function evaluate(schema: Schema, value: unknown): Verdict {
    const node = (typeof schema === 'boolean' ? {} : schema) as Node;
    const verdict = new Verdict(node);
    verdict.isUnsure = node['x-unsure'] === true;
    if (schema === false) verdict.fail('false schema');
    checkKind(node, value, verdict, scope);
    // Whatever else a value of the wrong kind fails is no news.
    if (verdict.fails) return Object.assign(verdict, { isOfType: true });

    if (node.$ref) verdict.add(follow(node.$ref, value));
    if (typeof value === 'string') checkString(node, value, verdict);
    else if (typeof value === 'number') checkNumber(node, value, verdict);
    else if (Array.isArray(value)) checkList(node, value, verdict, scope);
    else if (typeof value === 'object' && value) checkObject(node, value, verdict, scope);
    checkRows(node, value, verdict, scope);
    checkCombinations(node, value, verdict, scope);
    checkAfter(node, value, verdict, scope);
    return verdict;
  }

  const scope: Scope = {
    api,
    isText: false,
    evaluate,
    evaluateMember: evaluate,
    mayBeAdded: () => false,
    mayBeDropped: () => false,
    ...reading,
  };
  return scope;
}
