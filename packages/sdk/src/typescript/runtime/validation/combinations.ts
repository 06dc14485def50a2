import type { Schema } from '../route.js';
import type { Node, Scope } from './scope.js';
import { blameUnion } from './union.js';
import type { Verdict } from './verdict.js';

/** Checks the keywords that hold the same value to further schemas. */
export function checkCombinations(
  node: Node,
  value: unknown,
  verdict: Verdict,
  scope: Scope,
): void {
  const evaluate = (schema: Schema = true): Verdict => scope.evaluate(schema, value);
  // In text, a member may arrive as another type, and so neither result is certain.
  const isCertain = ({ fails, isUnsure }: Verdict): boolean =>
    !scope.isText && (fails || !isUnsure);

  function checkUnion(keyword: 'anyOf' | 'oneOf', schemas: Schema[]): void {
    const options: Verdict[] = [];
    for (const schema of schemas) {
      const option = evaluate(schema);
      if (keyword === 'anyOf' && option.surelyPasses) return;
      options.push(option);
    }
    const possible = options.filter(({ fails }) => !fails);
    const sure = possible.filter(isCertain);
    if (possible.length === 0) blameUnion(keyword, options, verdict);
    else if (sure.length > 1) blameUnion(keyword, [], verdict);
    else if (possible.length > 1 || sure.length === 0) verdict.isUnsure = true;
  }

  function checkCondition(condition: Verdict): void {
    const [likely, other] = condition.fails ? [node.else, node.then] : [node.then, node.else];
    const branch = evaluate(likely);
    if (isCertain(condition) || (branch.fails && evaluate(other).fails)) verdict.add(branch);
    else verdict.isUnsure = true;
  }

  for (const schema of node.allOf ?? []) verdict.add(evaluate(schema));
  if (node.anyOf) checkUnion('anyOf', node.anyOf);
  if (node.oneOf) checkUnion('oneOf', node.oneOf);
  if (node.if !== undefined) checkCondition(evaluate(node.if));
  if (node.not !== undefined) {
    const negated = evaluate(node.not);
    if (!isCertain(negated)) verdict.isUnsure = true;
    else if (!negated.fails) verdict.fail('not');
  }
}
