import { andThen } from '@samewise/schema/internal';
import type * as core from 'zod/v4/core';
import { boundMembers, countIssues, isRepeating } from './bound-members.js';
import { boundCatch, boundOptions, exposeResult } from './bound-options.js';
import { copyWith, hasGetters, intercept, mapChildren, onceEach, type Rewrite } from './copy.js';
import { defOf, isConditional, later, type Schema } from './internals.js';
import { mayRefuseKeys } from './user-code.js';
import { has, isUntested } from './version.js';

/** The kinds whose children get a member of the value. Any other hands the value itself on. */
const CONTAINERS = ['object', 'array', 'tuple', 'record', 'map', 'set'];

/** The copies that are or hold a recursion, or a choice between containers. */
const branching = new WeakSet<Schema>();
/** The copies that are or hold a container. */
const structured = new WeakSet<Schema>();

/**
 * A private copy of a schema that gives the same verdicts and values, at a cost in step with the
 * value. Zod still parses everything: the copy only says when to stop, and what is already known.
 */
export const bound: Rewrite = /* @__PURE__ */ bounding(false);
const boundSide: Rewrite = /* @__PURE__ */ bounding(true);

/** `sharesKeys` is for the sides of an intersection, down to their first container. */
function bounding(sharesKeys: boolean): Rewrite {
  return onceEach(
    (schema) => boundNode(schema, sharesKeys),
    (lazy) => {
      const copy = countIssues(lazy, sharesKeys);
      branching.add(copy);
      return copy;
    },
  );
}

function boundNode(schema: Schema, sharesKeys: boolean): Schema {
  const def = defOf(schema);
  if (isUntested(schema) || forgivesAtAnyDepth(schema)) return schema;
  if (def.type === 'transform' && !schema._zod.traits.has('ZodTransform')) return keepSync(schema);
  const isContainer = CONTAINERS.includes(def.type);
  const isDeferred = def.type === 'lazy' || (def.type === 'object' && hasGetters(schema));
  const isChoice =
    def.type === 'intersection' ||
    (def.type === 'union' && (def.discriminator === undefined || !!def.unionFallback));
  const boundChild =
    def.type === 'intersection' || (sharesKeys && !isContainer) ? boundSide : bound;

  let isNested = isDeferred;
  let holdsContainer = isContainer;
  let copy = mapChildren(schema, (child) => {
    const childCopy = boundChild(child);
    isNested ||= branching.has(childCopy);
    holdsContainer ||= structured.has(childCopy);
    return childCopy;
  });

  const isChanged = copy !== schema;
  if (def.type === 'pipe' && branching.has(defOf(copy).in))
    copy = copyWith(copy, { in: exposeResult(defOf(copy).in) });
  // A check with a `when` also runs after issues, and must not meet an object that stopped early.
  const readsAfterIssues =
    holdsContainer && def.checks?.some((check) => isConditional(defOf(check)));
  if (isRepeating(schema)) copy = boundMembers(copy, sharesKeys);
  else if (isChoice && (isChanged || isNested)) copy = boundOptions(copy, isNested, sharesKeys);
  else if (def.type === 'catch' && (isChanged || holdsContainer)) copy = boundCatch(copy);
  else if (isDeferred || readsAfterIssues) copy = countIssues(copy, sharesKeys);
  const overwrites = def.checks?.some((check) => defOf(check).check === 'overwrite');
  if (isNested && overwrites) copy = exposeResult(copy);

  if (isNested || (isChoice && holdsContainer)) branching.add(copy);
  if (holdsContainer) structured.add(copy);
  return copy;
}

/** Whether an intersection may forgive an issue at any depth, so that none may be left out. */
function forgivesAtAnyDepth(schema: Schema): boolean {
  if (defOf(schema).type !== 'intersection' || has(schema, 'continuesAfterKeys')) return false;
  return has(schema, 'forgivesKeys') && mayRefuseKeys(schema);
}

/**
 * Makes a transform of Zod Mini wait only for a promise, as Zod's does. In an async parse it always
 * waits: a union then prefers a later option, and a record's key throws.
 */
function keepSync(schema: Schema): Schema {
  const isBackEdge = later('isBackEdge');
  const { transform } = (schema as core.$ZodTransform)._zod.def;
  return intercept(schema, (parse) => (payload, context) => {
    const isRefused = context.direction === 'backward' || isBackEdge?.(context, payload.value);
    if (isRefused || !context.async) return parse(payload, context);
    return andThen(transform(payload.value, payload), (value) => {
      payload.value = value;
      return payload;
    });
  });
}
