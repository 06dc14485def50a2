import {
  childrenOf,
  type Def,
  type Effect,
  type Issue,
  isConstant,
  isTypeGuard,
  type Outcome,
  run,
  type Schema,
} from './internals.js';

/** A schema may build itself without end. Past these sizes, it is taken to have the user's code. */
const MOST_NODES = 20_000;
/** A conversion may probe each of its nodes. */
const MOST_PROBED = 500;

/** The types that never wait, and call no function of the user's but a default or a fallback. */
const PLAIN = /* @__PURE__ */ new RegExp(
  `^Zod(?:${[
    'String|Number|NaN|BigInt|Boolean|Date|Symbol|Undefined|Null|Void|Any|Unknown|Never',
    'Literal|Enum|NativeEnum|Array|Tuple|Object|Record|Map|Set|Function|Promise|Lazy',
    'Union|DiscriminatedUnion|Intersection|Pipeline|Optional|Nullable|Default|Catch',
    'Branded|Readonly',
  ].join('|')})$`,
);

/** Whether a schema is of one of Zod's own types, and not of a subclass of the user's. */
export function isBuiltIn({ _def: { typeName } }: Schema): boolean {
  return PLAIN.test(typeName) || typeName === 'ZodEffects';
}

/** Whether a parse may have to wait. Zod hides whether the function of a refinement is async. */
export function mayWait(root: Schema): boolean {
  return mayHold(root, ({ typeName }) => !PLAIN.test(typeName), MOST_NODES);
}

/** Whether a value passes a schema, where that can be asked without running the user's code. */
export function probe(schema: Schema, value: unknown): boolean | undefined {
  if (mayHold(schema, callsUser, MOST_PROBED)) return undefined;
  try {
    return (run(schema, value, false, []) as Outcome).status === 'valid';
  } catch {
    return undefined;
  }
}

/** What `z.instanceof` or `z.custom` lets pass, of the instances that a request can hold. */
export interface Instance {
  kind: 'date' | 'file';
  /** If not, it may be a `z.custom` that takes other values too. */
  isCertain: boolean;
}

const instances = /* @__PURE__ */ new WeakMap<Effect, Instance | undefined>();

/** Zod keeps the class in a closure, so the guard is tried on some samples, once. */
export function instanceOf(def: Def): Instance | undefined {
  if (!isTypeGuard(def)) return undefined;
  if (!instances.has(def.effect)) instances.set(def.effect, findInstance(def.effect));
  return instances.get(def.effect);
}

function findInstance(guard: Effect): Instance | undefined {
  const [refusal] = issuesOf(guard, new Date(0).toISOString()) ?? [];
  if (!refusal) return undefined;
  const passes = (sample: unknown): boolean => issuesOf(guard, sample)?.length === 0;
  if (passes({})) return undefined;
  const isCertain = /^Input not instance of (?:Date|File|Blob)$/.test(refusal.message);
  if (passes(new Date(0))) return { kind: 'date', isCertain };
  return passes(new File([], '')) ? { kind: 'file', isCertain } : undefined;
}

/** None where the guard throws or waits. */
function issuesOf(guard: Effect, sample: unknown): Issue[] | undefined {
  const issues: Issue[] = [];
  try {
    const result = guard.refinement(sample, { addIssue: (issue) => issues.push(issue) });
    if (!(result instanceof Promise)) return issues;
    result.catch(() => {});
    return undefined;
  } catch {
    return undefined;
  }
}

function callsUser({ typeName, defaultValue, catchValue }: Def): boolean {
  const read = defaultValue ?? catchValue;
  return !PLAIN.test(typeName) || (read !== undefined && !isConstant(read));
}

/** Whether some node passes a test, or the schema is too large to tell. */
function mayHold(root: Schema, test: (def: Def) => boolean, mostNodes: number): boolean {
  // A set's iterator also meets what is added on the way.
  const nodes = new Set([root]);
  try {
    for (const node of nodes) {
      if (nodes.size > mostNodes || test(node._def)) return true;
      for (const child of childrenOf(node)) nodes.add(child);
    }
    return false;
  } catch {
    // A getter threw, which matters only to a value that reaches it.
    return true;
  }
}
