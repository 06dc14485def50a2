// Leans on ArkType's root apply and its traversal, which have no public way to stop at a count.

import type { Validate } from '@samewise/schema';
import { IssueBudget, vendors } from '@samewise/schema/internal';
import type { type } from 'arktype';
import { boundVersion2 } from './bound-version-2.js';
import { supportOf } from './copy.js';
import { nodeOf } from './internals.js';

type OnFail = (errors: type.errors) => unknown;

interface Traversal {
  /** The issues so far, or those of the union's branch that is being tried. */
  errN: number;
  branches: unknown[];
  get failFast(): boolean;
  addError(error: unknown): unknown;
  fin(onFail: OnFail): unknown;
}
type TraversalClass = new (root: unknown, config: unknown) => Traversal;

interface Root {
  $: { traversal(root: unknown): Traversal };
  /** Whether transforming takes a traversal, and so can add issues. */
  tfCtx: boolean;
  createRootApply(): (value: unknown, onFail: OnFail) => unknown;
  rejectRoot(value: unknown, onFail: OnFail, runtime: object): unknown;
  tTransform(value: unknown, traversal: Traversal): unknown;
}

/** Ends a transformation, whose loops do not ask whether to stop. */
class Stop {
  constructor(readonly traversal: Traversal) {}
}

/** Tells errors from a value. `instanceof type.errors` misses those of another copy of ArkType. */
class Failure {
  constructor(readonly errors: type.errors) {}
}

const fail: OnFail = (errors) => new Failure(errors);

/** Makes a validator that is the type's own. On a known version, it stops once it has enough issues. */
export function bound(schema: type.Any, issueLimit: number): Validate {
  const support = supportOf(nodeOf(schema));
  const isReplaced = Object.hasOwn(schema, '~standard');
  if (support === 'older' && !isReplaced) return boundVersion2(schema, issueLimit);
  if (support === 'exact' && vendors.arktype.isStock(schema)) return boundRoot(schema, issueLimit);
  return (value) => schema['~standard'].validate(value);
}

function boundRoot(schema: type.Any, issueLimit: number): Validate {
  const node = schema as unknown as Root;
  const { size } = new IssueBudget(issueLimit);
  const Bounded = boundedTraversal(node.$.traversal(undefined).constructor as TraversalClass, size);

  // The user's type stays as it is: these two steps are replaced on an heir of it.
  const heir: Root = Object.create(node);
  heir.rejectRoot = (value, onFail, runtime) =>
    node.rejectRoot(value, onFail, { ...runtime, Traversal: Bounded });
  function addError(this: Traversal, error: unknown): unknown {
    Bounded.prototype.addError.call(this, error);
    if (this.branches.length === 0 && this.errN > size) throw new Stop(this);
    return error;
  }
  if (node.tfCtx) {
    heir.tTransform = (value, traversal) => {
      traversal.addError = addError;
      // A cyclic type in a pipe is checked in a traversal of its own.
      traversal.constructor = Bounded;
      return node.tTransform(value, traversal);
    };
  }
  const apply = heir.createRootApply();

  return (value) => {
    let result: unknown;
    try {
      result = apply(value, fail);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      result = error.traversal.fin(fail);
    }
    if (!(result instanceof Failure)) return { value: result };
    const { issues } = result.errors;
    return { issues, isPartial: issues.length > size };
  };
}

function boundedTraversal(Base: TraversalClass, size: number): TraversalClass {
  return class extends Base {
    override get failFast(): boolean {
      return super.failFast || this.errN > size;
    }
  };
}
