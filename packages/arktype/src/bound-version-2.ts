// Leans on the traversal of ArkType 2, which has no public way to stop at a count.

import type { Validate, ValidationResult } from '@samewise/schema';
import { IssueBudget } from '@samewise/schema/internal';
import type { type } from 'arktype';

type Issues = NonNullable<ValidationResult['issues']>;
type OnFail = (errors: Issues) => unknown;

interface Traversal {
  /** `count` includes the issues that were joined with another at their path. */
  errors: Issues & { count: number } & Record<'add' | 'merge', (added: unknown) => void>;
  finalize(onFail: OnFail): unknown;
}

interface Root {
  (value: unknown, outer: undefined, onFail: OnFail): unknown;
  $: { traversal(root: unknown): Traversal };
  traverseApply(value: unknown, traversal: Traversal): void;
}

/** Tells errors from a value, whatever `onFail` the type has. It is thrown to end a traversal. */
class Failure {
  constructor(
    readonly issues: Issues,
    readonly isPartial = false,
  ) {}
}

const fail: OnFail = (errors) => new Failure(errors);

/** As `bound`, for a type of ArkType 2. */
export function boundVersion2(schema: type.Any, issueLimit: number): Validate {
  const root = schema as unknown as Root;
  const budget = new IssueBudget(issueLimit);
  return (value) => {
    const result = budget.isLarge(value)
      ? applyWithin(root, value, budget.size)
      : root(value, undefined, fail);
    if (!(result instanceof Failure)) return { value: result };
    return { issues: [...result.issues], isPartial: result.isPartial };
  };
}

function applyWithin(root: Root, value: unknown, size: number): unknown {
  const traversal = root.$.traversal(value);
  const { errors } = traversal;
  for (const method of ['add', 'merge'] as const) {
    const add = errors[method].bind(errors);
    errors[method] = (added) => {
      add(added);
      if (errors.count > size) throw new Failure(errors, true);
    };
  }
  try {
    root.traverseApply(value, traversal);
    return traversal.finalize(fail);
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}
