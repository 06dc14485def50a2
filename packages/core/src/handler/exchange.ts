import { isPromise } from '@samewise/schema/internal';
import type { Part, PathIssue } from '../errors/issue.js';
import { PendingBody } from '../request/body.js';
import { guardCatchAll, readWildcard } from '../request/wildcard.js';
import type { Awaitable } from './infer.js';
import { IssueCollector } from './issue-collector.js';
import type { RouteInfo } from './mount.js';
import type { PartPlan, Plan } from './plan.js';

/** The request as `handle` and middleware see it. */
export type Incoming = Request & {
  valid: Record<Part, unknown>;
  meta: Record<string, unknown>;
  route: RouteInfo;
};

/** How parts come in and a result goes out: over HTTP, or in a call in process. */
export interface Channel<Answer> {
  /**
   * Gives a part's value, or `PendingBody`. What it cannot make sense of, it adds to `readIssues` or
   * throws as `Unreadable`.
   */
  read(part: PartPlan, request: Incoming, plan: Plan, readIssues: PathIssue[]): unknown;
  answer(result: unknown, plan: Plan, request: Incoming): Awaitable<Answer>;
  /** Without it, a failure is thrown. */
  fail?(error: unknown, plan: Plan, request: Incoming): Promise<Answer>;
}

/**
 * Reads and checks every part into `request.valid`, calls `handle`, and answers. One 400 lists all
 * issues. It is one function, and awaits only promises, since each wait shows in a request's time.
 */
export async function exchange<Answer>(
  plan: Plan,
  request: Incoming,
  channel: Channel<Answer>,
): Promise<Answer> {
  try {
    const { valid } = request;
    if (isPromise(valid.params)) valid.params = (await valid.params) ?? {};
    if (plan.wildcard) valid.params = readWildcard(valid.params as object, plan.wildcard);
    else if (!plan.route.path) guardCatchAll(valid.params as Record<string, unknown>);
    let collector: IssueCollector | undefined;
    for (let index = 0; index < plan.parts.length; index++) {
      const part = plan.parts[index] as PartPlan;
      const readIssues: PathIssue[] = [];
      let value: unknown;
      try {
        value = channel.read(part, request, plan, readIssues);
        if (value instanceof PendingBody) value = value.decode(await value.bytes);
      } catch (error) {
        collector ??= new IssueCollector(plan.limits.issues);
        collector.addUnreadable(part.name, error);
        continue;
      }
      let checked = part.validate(value);
      if ('then' in checked) checked = await checked;
      if (checked.issues || readIssues.length > 0) {
        collector ??= new IssueCollector(plan.limits.issues);
        collector.addInvalid(part, value, readIssues, checked);
      } else valid[part.name] = checked.value;
    }
    if (collector) throw collector.toException();

    const result = plan.handle(request, valid.params);
    const answer = channel.answer(isPromise(result) ? await result : result, plan, request);
    return answer instanceof Promise ? await answer : answer;
  } catch (error) {
    if (!channel.fail) throw error;
    return channel.fail(error, plan, request);
  }
}
