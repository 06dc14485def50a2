// All that this adapter assumes about the inside of ArkType.
import type { JSONSchema } from '@samewise/schema';
import { type } from 'arktype';

/** A type, as ArkType holds it once it is parsed and reduced. */
export type Node = Alias | Union | Morph | Intersection | Unit | Basis;
export type Basis = Domain | Proto;
export type Callback = (...args: never) => unknown;
/** One stage of a pipe: a type that the value must pass, or a function that replaces it. */
export type Stage = Node | Callback;

export interface Meta {
  /** Set where a description is a built-in keyword's own. */
  keyword?: string;
  jsonSchema?: JSONSchema;
  [key: string]: unknown;
}

interface Root {
  /** Equal types share it. */
  id: string;
  meta: Meta;
  /** Itself, unless it is a union. */
  branches: Node[];
  /** Whether its result can differ from its input. */
  tfs: boolean;
  /** Whether it holds a function that is not ArkType's. */
  userCode: boolean;
  in: Node;
  out: Node;
  $: { cfg: { numberAllowsInfinity: boolean } };
  allows(value: unknown): boolean;
  extends(other: Node): boolean;
}

export interface Alias extends Root {
  kind: 'alias';
  expression: string;
  resolution: Node;
}

export interface Union extends Root {
  kind: 'union';
  ordered?: boolean;
  /** The branches that delete keys and overlap. A value keeps the keys of each that allows it. */
  joined: Set<Node>;
  discriminant: {
    kind: 'unit' | 'domain';
    path: PropertyKey[];
    cases: Record<string, Node | true>;
  } | null;
}

export interface Morph extends Root {
  kind: 'morph';
  morphs: Stage[];
  declaredOut?: Node;
}

export interface Intersection extends Root {
  kind: 'intersection';
  basis: Basis | null;
  refinements: (Refinement | Predicate | Structure)[];
  structure?: Structure;
}

export interface Unit extends Root {
  kind: 'unit';
  unit: unknown;
}

export interface Domain extends Root {
  kind: 'domain';
  domain: 'string' | 'number' | 'bigint' | 'symbol' | 'object';
}

export interface Proto extends Root {
  kind: 'proto';
  proto: Callback;
  builtinName: string | null;
}

/** A rule with one argument. */
export type Refinement = { meta: Meta } & (
  | { kind: 'pattern'; instance: RegExp }
  | { kind: 'min' | 'max'; rule: number; exclusive?: boolean }
  | { kind: 'divisor' | 'minLength' | 'maxLength' | 'exactLength' | 'notEqualLength'; rule: number }
  | { kind: 'after' | 'before'; rule: Date }
  | { kind: 'notEqual'; rule: number | Date }
);

export interface Predicate {
  kind: 'predicate';
  meta: Meta;
  predicate: Callback;
}

export interface Structure {
  kind: 'structure';
  meta: Meta;
  /** The declared keys, as they were written. */
  inOrder: Property[];
  index?: { signature: Node; value: Node }[];
  sequence?: Sequence;
  undeclared?: 'ignore' | 'reject' | 'delete';
}

export interface Property {
  key: string | symbol;
  value: Node;
  required: boolean;
  /** The value, without the `undefined` that a default replaces. */
  requiredValue?: Node;
  default?: unknown;
  hasDef(): boolean;
}

export interface Sequence {
  leading: { kind: 'prefix' | 'defaultables' | 'optionals'; node: Node; default?: unknown }[];
  variadic?: Node;
  postfix?: Node[];
}

/** Whether a value is an ArkType type. A precompiled validator is not: it has no nodes. */
export function isType(value: unknown): value is type.Any {
  return (value as Record<string, unknown> | null | undefined)?.[' arkKind'] === 'root';
}

/** Whether a stage is a type. Types are functions too. */
export function isNodeStage(stage: Stage): stage is Node {
  return isType(stage);
}

export function nodeOf(schema: type.Any): Node {
  return schema.internal as unknown as Node;
}

export function typeOf(node: Node): type.Any {
  return node as unknown as type.Any;
}

/** The node of a built-in keyword. Reading one ends ArkType's configuration, so none is read early. */
export function keyword(name: string): Node {
  return nodeOf(type.raw(name));
}

/** The domain or the class that a node's values have. */
export function basisOf(node: Node): Basis | null {
  if (node.kind === 'intersection') return node.basis;
  return node.kind === 'domain' || node.kind === 'proto' ? node : null;
}

/** Whether a node is `unknown`, with or without predicates. */
export function isAnything(node: Node): boolean {
  return node.kind === 'intersection' && !node.basis;
}

/** The name that an alias has in its scope. `this` has none. */
export function nameOf({ expression }: Alias): string | undefined {
  return /^\$([\w$.]+)$/.exec(expression)?.[1];
}

/**
 * The keys that a predicate of `fromJsonSchema` requires of an object. Only ArkType's converter can
 * recognise these predicates, and for any other this gives nothing.
 */
export function keysRequiredBy({ predicate }: Predicate): string[] | undefined {
  const probe = type.object.narrow(predicate as () => boolean);
  const schema = probe.toJsonSchema({ fallback: { predicate: () => ({}) } }) as JSONSchema;
  return schema.type === 'object' ? (schema.required ?? []) : undefined;
}
