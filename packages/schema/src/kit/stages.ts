// Where a client has the same value as the library after one stage of a pipe, and where it has not.
import type { JSONSchema, Kind } from '../model/json-schema.js';
import { both, demandsNothing } from '../model/nodes.js';
import { addLoss } from '../model/tags.js';
import { asNode, isNode, someNode } from '../model/walk.js';
import { normalize } from '../normal/normalize.js';
import { type Fragment, isUnchanged } from './fragment.js';
import { hasMessages } from './messages.js';

/** A library may take these for an object, which to a validator they are not. */
const INSTANCES: unknown[] = ['array', 'date', 'file'];

/** The kinds of value that are alike to a client. */
const LOOKALIKES: unknown[][] = [
  ['string', 'date', 'bigint'],
  ['object', 'file'],
];

/** Whether a stage that takes objects may be given a list, a date or a file as one. */
export function takesInstanceAsObject(first: Fragment, next: Fragment): boolean {
  if (isRule(next) || (first.kind && first.kind === next.kind)) return false;
  if (!kindsGivenBy(first).some((kind) => INSTANCES.includes(kind))) return false;
  return kindsOf(next.schema).includes('object') || isReference(next.schema);
}

/** Lists a loss where a stage wants a kind of value that a client cannot tell from the changed one. */
export function withLookalikes(demand: JSONSchema, { kind }: Fragment, rule: string): JSONSchema {
  const alike = LOOKALIKES.find((kinds) => kinds.includes(kind));
  if (!alike) return demand;
  const isOther = (wanted: Kind | undefined): boolean => wanted !== kind && alike.includes(wanted);
  const isRevived = kind === 'date' || kind === 'bigint';
  const isMistaken = kindsOf(demand).some(isOther) || (isRevived && isReference(demand));
  if (!isMistaken) return demand;
  return both(demand, addLoss({}, rule, 'It wants another kind of value than it is given.'));
}

/**
 * What a stage demands. Where there are messages to put in order, it stands apart, so that a client
 * tells its failures from those of the stages before.
 */
export function asStage(demand: JSONSchema, first: Fragment, next: Fragment): JSONSchema {
  const last = lastStageOf(first.schema);
  // What comes after a stage that stands apart must not seem to come before it.
  if (isRule(next)) return last > 0 ? apart(demand, last) : demand;
  return [first.schema, demand].some(hasMessages) ? apart(demand, last + 1) : demand;
}

function apart(demand: JSONSchema, stage: number): JSONSchema {
  return demandsNothing(demand) ? demand : { allOf: [{ anyOf: [demand], 'x-blame': { stage } }] };
}

/** Whether a fragment is a rule on whatever it is given, and no schema with a type of its own. */
export function isRule(fragment: Fragment): boolean {
  const { kind, isOptional, schema } = fragment;
  const isUnion = schema.anyOf?.some((option) => asNode(option).type !== undefined);
  return isUnchanged(fragment) && isOptional === true && kind === undefined && !isUnion;
}

/** Whether a schema may take any kind of value through a reference, which cannot be followed yet. */
function isReference(schema: JSONSchema): boolean {
  return kindsOf(schema).includes(undefined) && someNode(schema, ({ $ref }) => $ref !== undefined);
}

function kindsGivenBy({ kind, steps, schema }: Fragment): (Kind | undefined)[] {
  if (kind) return [kind];
  return steps?.length ? [] : kindsOf(schema);
}

/** `undefined` stands for an option that names no kind. */
function kindsOf(schema: JSONSchema): (Kind | undefined)[] {
  return normalize(schema).alternatives.map(({ kind }) => kind);
}

/** The stages inside another are counted on from it. */
function lastStageOf(schema: JSONSchema): number {
  const { 'x-blame': blame, 'x-after': after, allOf = [], anyOf = [] } = schema;
  const own = typeof blame === 'object' && 'stage' in blame ? blame.stage : 0;
  const inner = [...allOf, ...anyOf, after?.schema].filter(isNode);
  return own + Math.max(0, ...inner.map(lastStageOf));
}
