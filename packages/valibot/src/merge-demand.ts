// Valibot merges the results of an intersection's sides, and refuses the value where they differ.
import type { Fragment, JSONSchema, Step } from '@samewise/schema';
import { both, demandsNothing } from '@samewise/schema';
import * as v from 'valibot';
import { INERT, type Node, OPTIONALS } from './internals.js';
import type { ValibotKit } from './options.js';
import { isBefore } from './versions.js';

/** What a value must be for two results to merge. It is nothing where that cannot be said. */
type Demand = JSONSchema | undefined;

interface Merge {
  kit: ValibotKit;
  /** Whether the merge takes a key such as `toString` for one that both results have. */
  seesInherited: boolean;
}

/** Below this many levels, sides are compared as wholes. */
const DEEPEST = 5;
const OBJECTS = ['object', 'strict_object', 'loose_object', 'object_with_rest', 'record'];
const OPEN = ['any', 'unknown'];

/** What an intersection asks of a value, beside what its sides do. */
export function mergeDemandOf(kit: ValibotKit, intersect: Node): Demand {
  const { options } = intersect;
  const merge = { kit, seesInherited: isBefore('1.5', intersect) };
  const demands = options.flatMap((right, index) =>
    options.slice(0, index).map((left) => demandOf(merge, left, right, 0)),
  );
  return allOf(demands);
}

function demandOf(merge: Merge, leftSide: Node, rightSide: Node, depth: number): Demand {
  const [left, right] = [unwrap(leftSide), unwrap(rightSide)];
  const types = [left, right].map((side) =>
    side.pipe || 'fallback' in side || depth > DEEPEST ? '' : side.type,
  );
  const isEach = (list: string[]): boolean => types.every((type) => list.includes(type));
  if (isEach([...OBJECTS, ...OPEN]) && !isEach(OPEN)) return ofObjects(merge, left, right, depth);
  if (isEach(['array'])) {
    const items = demandOf(merge, left.item, right.item, depth + 1);
    return items && (demandsNothing(items) ? items : { items });
  }
  return ofWholes(merge.kit, merge.kit.convert(left), merge.kit.convert(right));
}

/** The schema that decides a result, inside those that only check it or let `null` through. */
function unwrap(schema: Node): Node {
  const { type, pipe, wrapped } = schema;
  if ('fallback' in schema) return schema;
  if (pipe) {
    const [first, ...items] = pipe as [Node, ...Node[]];
    const onlyChecks = items.every(
      (item) => /^(?:validation|metadata)$/.test(item.kind) || INERT.includes(item.type),
    );
    return onlyChecks ? unwrap(first) : schema;
  }
  const isWrapper = type === 'nullable' || OPTIONALS.includes(type);
  return isWrapper && schema.default === undefined ? unwrap(wrapped) : schema;
}

function ofObjects(merge: Merge, left: Node, right: Node, depth: number): Demand {
  const keepsInherited = ({ type }: Node): boolean => type === 'record' || OPEN.includes(type);
  if (merge.seesInherited && keepsInherited(right) && !keepsInherited(left)) return undefined;
  const renamesKeys = [left, right].some(
    (side) => side.type === 'record' && merge.kit.convert(side.key).rewrites,
  );
  if (renamesKeys) return undefined;

  const properties: [string, JSONSchema][] = [];
  for (const key of new Set([left, right].flatMap(({ entries }) => Object.keys(entries ?? {})))) {
    const demand = ofMembers(merge, memberOf(left, key), memberOf(right, key), depth);
    if (!demand) return undefined;
    if (Object.keys(demand).length > 0) properties.push([key, demand]);
  }
  const others = ofMembers(merge, restOf(left), restOf(right), depth);
  if (!others || Object.keys(others).length > 0) return undefined;

  const demand: JSONSchema = {};
  if (properties.length > 0) demand.properties = Object.fromEntries(properties);
  // Valibot knows an object by its `constructor`, which only an open side would keep.
  const isOpen = [left, right].some(({ type }) => OPEN.includes(type));
  if (isOpen) demand.propertyNames = { not: { const: 'constructor' } };
  return demand;
}

/** The schema whose result an object has at a key, if it keeps that key. */
function memberOf(object: Node, key: string): Node | undefined {
  return Object.hasOwn(object.entries ?? {}, key) ? object.entries[key] : restOf(object);
}

function restOf({ type, rest, value }: Node): Node | undefined {
  if (type === 'object' || type === 'strict_object') return undefined;
  return rest ?? value ?? (v.unknown() as unknown as Node);
}

function ofMembers(
  merge: Merge,
  left: Node | undefined,
  right: Node | undefined,
  depth: number,
): Demand {
  if (!left || !right) return {};
  // A default fills a key that the other side leaves out, unless that has one too.
  const hasDefault = (member: Node): boolean =>
    /^(?:exact_)?optional$/.test(member.type) &&
    member.default !== undefined &&
    !member.pipe &&
    !('fallback' in member);
  if (hasDefault(left) && hasDefault(right) && left.default !== right.default) return undefined;
  const sides = [left, right];
  const fillsPlainly = sides.every((side) => hasDefault(side) || !mayFill(side));
  if (!fillsPlainly) return demandOf(merge, left, right, depth + 1);
  const [first, second] = sides.map((side) => (hasDefault(side) ? side.wrapped : side)) as [
    Node,
    Node,
  ];
  const demand = demandOf(merge, first, second, depth + 1);
  const hasDemand = demand && Object.keys(demand).length > 0;
  return hasDemand && sides.every(hasDefault) ? undefined : demand;
}

function mayFill(member: Node): boolean {
  return member.default !== undefined || 'fallback' in member;
}

/** What a string is where a step leaves it alone. */
const UNCHANGED: Partial<Record<Step['name'], (kit: ValibotKit, step: Step) => JSONSchema>> = {
  trim: (kit) => kit.matching(/^(?!\s)(?![\s\S]*\s$)/),
  trimStart: (kit) => kit.matching(/^(?!\s)/),
  trimEnd: (kit) => kit.matching(/^(?![\s\S]*\s$)/),
  toLowerCase: (kit) => kit.exactly('intersect', { name: 'sameInCase', kind: 'lower' }),
  toUpperCase: (kit) => kit.exactly('intersect', { name: 'sameInCase', kind: 'upper' }),
  normalize: (kit, step) =>
    kit.exactly('intersect', { name: 'inNormalForm', form: Object(step).form ?? 'NFC' }),
};

function ofWholes(kit: ValibotKit, left: Fragment, right: Fragment): Demand {
  if (!left.rewrites && !right.rewrites) return {};
  // Steps say nothing of what stands in for no value.
  if (!left.steps || !right.steps || (left.isOptional && right.isOptional)) return undefined;
  const steps = [...left.steps, ...right.steps];
  if (!steps.every(({ name }) => name in UNCHANGED)) return undefined;
  if (JSON.stringify(left.steps) === JSON.stringify(right.steps)) return {};
  // Two changes of case may undo each other.
  const isOneSided = left.steps.length === 0 || right.steps.length === 0;
  if (!isOneSided || steps.filter(({ name }) => !name.startsWith('trim')).length > 1)
    return undefined;
  return allOf(steps.map((step) => UNCHANGED[step.name]?.(kit, step)));
}

function allOf(demands: Demand[]): Demand {
  return demands.includes(undefined) ? undefined : (demands as JSONSchema[]).reduce(both, {});
}
