import { prepare, type StoredRow } from '../../../../../ajv-client/src/checks/row.js';
import type { PartialTable } from '../../../../../ajv-client/src/checks/table.js';
import { failureOf } from '../../../../../ajv-client/src/messages.js';
import type { Step } from '../../../../../schema/src/checks/step.js';
import type { Node, Scope } from './scope.js';
import type { Failure, Verdict } from './verdict.js';

const prepared = /* @__PURE__ */ new WeakMap<StoredRow, unknown>();

/** Runs `x-checks`: the rules that no standard keyword states exactly. */
export function checkRows(node: Node, value: unknown, verdict: Verdict, { api }: Scope): void {
  for (const row of node['x-checks'] ?? []) {
    try {
      const check = prepareOnce(row, api.checks);
      const message = check?.(value);
      if (message) verdict.fail('x-checks', { message });
      verdict.isUnsure ||= !check;
    } catch {
      // It needs what this engine lacks, such as a whole URL parser.
      verdict.isUnsure = true;
    }
  }
}

/** Runs `x-after`: changes the value step by step, as a trim does, and checks the result. */
export function checkAfter(node: Node, value: unknown, verdict: Verdict, scope: Scope): void {
  const after = node['x-after'];
  if (!after || verdict.failures.some(({ path }) => path.length === 0)) return;
  const steps = after.steps.flatMap((row) => prepareOnce(row, scope.api.steps) ?? []);
  if (steps.length < after.steps.length) {
    verdict.isUnsure = true;
    return;
  }
  let changed = value;
  try {
    for (const step of steps) changed = step(changed);
  } catch {
    verdict.fail('x-after', { message: failureOf(after.steps as Step[]) });
    verdict.isOfType ||= !node.type;
    return;
  }
  const result = scope.evaluate(after.schema, changed);
  // A member that the server drops never meets the steps.
  const mayBeDropped = ({ path }: Failure): boolean =>
    scope.mayBeDropped(path.reduce((parent, key) => Object(parent)[key], value));
  if (result.fails && result.failures.every(mayBeDropped)) {
    verdict.isUnsure = true;
    return;
  }
  const { isOfType } = verdict;
  verdict.add(result);
  verdict.isOfType = isOfType || (result.fails && !node.type);
}

function prepareOnce<Run>(row: StoredRow, table: PartialTable<Run> = {}): Run | undefined {
  if (!prepared.has(row)) prepared.set(row, prepare(table, row));
  return prepared.get(row) as Run | undefined;
}
