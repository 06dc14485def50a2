import { vendors } from '@samewise/schema/internal';
import * as v from 'valibot';
import { boundEntry, boundLazy } from './bound-deferred.js';
import { boundItemCheck, boundSealed, countIssues, paceMembers } from './bound-members.js';
import { boundIntersect, boundOverlap, boundUnion, exposeInput } from './bound-options.js';
import { INERT, type Node } from './internals.js';
import { isLeaf, kindOf } from './run.js';

/** The fields that hold a schema for any number of members. */
const REPEATED: Record<string, string[]> = {
  array: ['item'],
  tuple_with_rest: ['rest'],
  object_with_rest: ['rest'],
  record: ['key', 'value'],
  map: ['key', 'value'],
  set: ['value'],
};
/** The other fields that hold schemas, beside an object's `entries`. */
const SINGLE = ['wrapped', 'items', 'options'];
const CHOICES = ['union', 'intersect'];
/** A schema may be thousands deep. Below this depth, an entry is copied on first use. */
const DEEPEST = 200;

/** A schema's copy, and what is inside it. */
interface Copy {
  schema: Node;
  /** Whether it is or holds a list or an object. */
  isStructured: boolean;
  /** Whether it is or holds a recursion, or a choice between lists or objects. */
  isBranching: boolean;
}

const copies = new WeakMap<Node, Copy>();
/** How many copies are being made, one inside the other. */
let depth = 0;

/**
 * A private copy of a schema that gives the same verdicts and values, at a cost in step with the
 * value. Valibot still checks everything: the copy only says when to stop, and what is already known.
 */
export function bound(schema: Node): Node {
  return copyOf(schema).schema;
}

function copyOf(schema: Node): Copy {
  if (isLeaf(schema)) return { schema, isStructured: false, isBranching: false };
  const known = copies.get(schema);
  if (known) return known;
  depth++;
  try {
    const copy = createCopy(schema);
    copies.set(schema, copy);
    return copy;
  } finally {
    depth--;
  }
}

function createCopy(schema: Node): Copy {
  const isStructured = schema.expects === 'Array' || schema.expects === 'Object';
  const copy: Copy = { schema, isStructured, isBranching: false };
  const inner = (child: Node): Node => {
    const childCopy = copyOf(child);
    copy.isStructured ||= childCopy.isStructured;
    copy.isBranching ||= childCopy.isBranching;
    return childCopy.schema;
  };

  const kind = kindOf(schema);
  if (kind === 'pipe') copy.schema = boundPipe(schema, inner, copy);
  else if (kind === 'sealed') copy.schema = boundSealed(schema);
  else if (schema.type === 'lazy') {
    return { schema: boundLazy(schema, bound), isStructured: true, isBranching: true };
  } else {
    copy.schema = mapChildren(schema, inner, copy);
    const isNested = copy.isBranching;
    const hasSlices = isStructured && schema.type in REPEATED;
    if (schema.async && hasSlices) copy.schema = paceMembers(copy.schema);
    if (schema.type === 'intersect' && isNested) copy.schema = boundIntersect(copy.schema);
    if (schema.type === 'union' && (copy.isStructured || copy.schema !== schema))
      copy.schema = boundUnion(copy.schema, schema, isNested);
    if (schema.type === 'variant' && vendors.valibot.hasOverlap(schema))
      copy.schema = boundOverlap(copy.schema);
    copy.isBranching ||= CHOICES.includes(schema.type) && copy.isStructured;
  }
  return copy;
}

function mapChildren(schema: Node, inner: (child: Node) => Node, copy: Copy): Node {
  const changes: Record<string, unknown> = {};
  for (const field of REPEATED[schema.type] ?? [])
    changes[field] = countIssues(inner(schema[field] as Node));
  for (const field of SINGLE) {
    if (!(field in schema)) continue;
    const children = [schema[field]].flat() as Node[];
    if (!children.every((child) => child?.kind === 'schema')) continue;
    const mapped = children.map(inner);
    if (mapped.some((child, index) => child !== children[index]))
      changes[field] = Array.isArray(schema[field]) ? mapped : mapped[0];
  }
  const entries = schema.entries && mapEntries(schema.entries, inner, copy);
  if (entries) changes.entries = entries;
  return Object.keys(changes).length > 0 ? { ...schema, ...changes } : schema;
}

function mapEntries(
  entries: Node['entries'],
  inner: (child: Node) => Node,
  copy: Copy,
): object | undefined {
  // Before Valibot 1.5, a key that the entries inherit counts as declared.
  const mapped = Object.create(Object.getPrototypeOf(entries));
  let isChanged = false;
  for (const key in entries) {
    const value = depth < DEEPEST && Object.getOwnPropertyDescriptor(entries, key)?.value;
    // An entry that is a getter may be recursive.
    const entry = value
      ? { value: inner(value) }
      : { get: boundEntry(() => entries[key] as Node, bound) };
    copy.isBranching ||= !value;
    isChanged ||= !value || entry.value !== value;
    Object.defineProperty(mapped, key, { ...entry, enumerable: true });
  }
  return isChanged ? mapped : undefined;
}

function boundPipe(schema: Node, inner: (child: Node) => Node, copy: Copy): Node {
  const stages = schema.pipe as Node[];
  const mapped = stages.map((stage) => {
    if (stage.kind === 'schema') return inner(stage);
    if (stage.type === 'check_items') return boundItemCheck(stage);
    const mayChange = stage.kind === 'transformation' && !INERT.includes(stage.type);
    return mayChange && copy.isBranching ? exposeInput(stage) : stage;
  });
  if (mapped.every((stage, index) => stage === stages[index])) return schema;
  const pipe = (schema.async ? v.pipeAsync : v.pipe) as unknown as (...stages: Node[]) => Node;
  return pipe(...mapped);
}
