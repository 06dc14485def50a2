import type { Node, Sequence, Structure } from './nodes.js';

/** Gives a value without its undeclared keys, and leaves the value itself alone. */
export type Prune = (value: unknown) => unknown;

type Members = Record<PropertyKey, unknown>;

/** The pruning of a type that has no keys to drop. */
export const keep: Prune = (value) => value;

/** Plans the copying of an object's declared keys. */
export function pruneObject(
  { inOrder, index = [] }: Structure,
  plan: (node: Node) => Prune,
  keepsRest: boolean,
): Prune {
  const properties = inOrder.map(({ key, value }) => ({
    key,
    prune: plan(value),
    isInherited: key in Object.prototype,
  }));
  const declared = new Set(inOrder.map(({ key }) => key));
  const signatures = index.map(({ signature, value }) => ({ signature, prune: plan(value) }));
  const readsRest = keepsRest || signatures.length > 0;

  function pruneIndexed(key: string, member: unknown, kept: unknown): unknown {
    let result = kept;
    for (const { signature, prune } of signatures) {
      const adds = result === undefined || prune !== keep;
      if (adds && signature.allows(key)) result = mergePruned(result, prune(member));
    }
    return result;
  }

  return (value) => {
    if (!isObject(value)) return value;
    const copy: Members = {};
    for (const { key, prune, isInherited } of properties) {
      // As in ArkType, a getter of a class counts as a key.
      if (!isInherited) {
        if (key in value) copy[key] = prune(value[key]);
      } else if (Object.hasOwn(value, key)) setOwn(copy, key, prune(value[key]));
    }
    if (!readsRest) return copy;
    for (const [key, member] of Object.entries(value)) {
      const kept = pruneIndexed(key, member, declared.has(key) ? copy[key] : undefined);
      if (kept !== undefined) setOwn(copy, key, kept);
      else if (keepsRest) setOwn(copy, key, member);
    }
    return copy;
  };
}

/** Plans the pruning of each item of a list or a tuple. */
export function pruneList(sequence: Sequence, plan: (node: Node) => Prune): Prune {
  const leading = sequence.leading.map(({ node }) => plan(node));
  const variadic = sequence.variadic ? plan(sequence.variadic) : keep;
  const postfix = sequence.postfix?.map(plan) ?? [];
  if ([...leading, variadic, ...postfix].every((prune) => prune === keep)) return keep;
  return (value) => {
    if (!Array.isArray(value)) return value;
    const end = value.length - postfix.length;
    return value.map((item, at) =>
      (leading[at] ?? (at < end ? variadic : (postfix[at - end] ?? keep)))(item),
    );
  };
}

/** Joins two prunings of one value. */
export function mergePruned(first: unknown, second: unknown): unknown {
  if (first === second || !isObject(first) || !isObject(second)) {
    return second === undefined ? first : second;
  }
  if (Array.isArray(first)) return first.map((item, at) => mergePruned(item, second[at]));
  if (Array.isArray(second)) return mergePruned(second, first);
  const merged = { ...first };
  for (const [key, member] of Object.entries(second)) {
    setOwn(merged, key, Object.hasOwn(first, key) ? mergePruned(first[key], member) : member);
  }
  return merged;
}

function isObject(value: unknown): value is Members {
  return typeof value === 'object' && value !== null;
}

/** Assigning to `__proto__` would change the prototype. */
function setOwn(target: Members, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true });
}
