import type { JSONSchema } from '@samewise/schema';
import type { ErrorObject } from 'ajv';
import { createNativeCheck } from './checks/native.js';
import { closestOf } from './closest.js';

type Blame = Extract<JSONSchema['x-blame'], { paths: unknown }>;
export type Decision = NonNullable<Blame['decision']>;
export type Report = Extract<Decision, { issuePath: unknown }>;
type Choice = Extract<Decision, { cases: unknown }>;

const REVIVED = ['date', 'bigint'];

/** Follows a library's decision about the value of a union, to the options and reports that it ends in. */
export function decide(decision: Decision, union: ErrorObject): (number | Report)[] {
  if (Array.isArray(decision)) return decision.flatMap((each) => decide(each, union));
  if (typeof decision === 'number' || 'issuePath' in decision) return [decision];
  if ('closest' in decision) return decide(closestOf(decision.closest, union).decision, union);
  return decide(choose(decision, union.params.value), union);
}

function choose({ path, by, cases, otherwise, unreachable }: Choice, value: unknown): Decision {
  let member = value;
  let isReached = true;
  for (const key of path) {
    const isObject = typeof member === 'object' && member !== null;
    isReached &&= typeof key === 'number' ? Array.isArray(member) : isObject;
    member = (member as Record<string, unknown> | null | undefined)?.[key];
  }
  for (const key of by === 'type' ? typesOf(member) : [member]) {
    const chosen = cases.filter(([each]) => each === key);
    if (chosen.length > 0) return chosen.map(([, decision]) => decision);
  }
  return isReached ? otherwise : (unreachable ?? otherwise);
}

function typesOf(value: unknown): string[] {
  if (typeof value !== 'string') return [value === null ? 'null' : typeof value];
  return [...REVIVED.filter((type) => createNativeCheck(type)(value) === undefined), 'string'];
}
