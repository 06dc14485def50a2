import type { StandardSchemaV1 } from '@standard-schema/spec';
import { invalidRequest, Unreadable } from '../errors/invalid.js';
import { type Fault, type Issue, type Part, toFault } from '../errors/issue.js';
import { type Awaitable, isPromise } from './awaitable.js';
import type { PartPlan, Plan } from './plan.js';

/** The request as `handle` and middleware see it. */
export type Incoming = Request & { valid: Record<Part, unknown>; meta: Record<string, unknown> };

/** Reads one part. What it cannot make sense of, it adds to `faults` or throws as `Unreadable`. */
export type PartReader = (
  part: PartPlan,
  request: Incoming,
  plan: Plan,
  faults: Fault[],
) => Awaitable<unknown>;

/** Reads and checks every part into `request.valid`, and calls `handle`. One 400 lists all issues. */
export async function validateAndHandle(
  plan: Plan,
  request: Incoming,
  read: PartReader,
): Promise<unknown> {
  const { valid } = request;
  if (isPromise(valid.params)) valid.params = (await valid.params) ?? {};
  const issues: Issue[] = [];
  let unreported = 0;
  for (const part of plan.parts) {
    const faults: Fault[] = [];
    let value: unknown;
    try {
      value = read(part, request, plan, faults);
      if (isPromise(value)) value = await value;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (error.statusCode !== 400) throw invalidRequest(error.statusCode, [error.in(part.name)]);
      issues.push(error.in(part.name));
      continue;
    }
    let result = part.validate ? part.validate(value) : { value };
    if (isPromise(result)) result = await result;
    if (!result.issues && faults.length === 0) valid[part.name] = result.value;
    else
      unreported += addIssues(issues, part.name, faults, result.issues ?? [], plan.limits.issues);
  }
  if (issues.length > 0) throw invalidRequest(400, issues, plan.limits.issues, unreported);
  return plan.handle(request, valid.params);
}

/** Adds a part's issues, and gives the number of the library's that were past the limit. */
function addIssues(
  issues: Issue[],
  part: Part,
  faults: Fault[],
  refusals: readonly StandardSchemaV1.Issue[],
  limit: number,
): number {
  const before = issues.length;
  // Where reading failed, the library judged a stand-in, and its words would only mislead.
  const unread = new Set(faults.map(({ path }) => JSON.stringify(path)));
  for (const fault of faults) issues.push({ in: part, ...fault });
  const count = Math.min(refusals.length, limit + faults.length + 1);
  for (let index = 0; index < count; index++) {
    const fault = toFault(refusals[index] as StandardSchemaV1.Issue);
    if (!unread.has(JSON.stringify(fault.path))) issues.push({ in: part, ...fault });
  }
  // A library may refuse without saying why, and that must not pass.
  if (issues.length === before) issues.push({ in: part, path: [], message: 'Is not valid' });
  return refusals.length - count;
}
