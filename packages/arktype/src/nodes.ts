// The nodes of ArkType 3, as far as this adapter reads them.
import type { JSONSchema } from '@samewise/schema';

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

/** How the errors of one code are worded. Each member is a text, or a function that writes it. */
export type Wording = Partial<Record<'description' | 'expected' | 'actual' | 'message', unknown>>;

/** The global configuration, with that of a scope over it. */
export type Config = { numberAllowsInfinity: boolean } & Record<string, Wording | undefined>;

export interface Scope {
  cfg: Config;
  /** The keywords. Those with subkeywords are modules. */
  ambient: Record<string, unknown>;
}

interface Root {
  /** Equal types of one copy of ArkType share it. */
  id: string;
  meta: Meta;
  /** Itself, unless it is a union. */
  branches: Node[];
  /** Whether its result can differ from its input. */
  tfs: boolean;
  /** Whether it holds a function that is not ArkType's. */
  userCode: boolean;
  /** Itself, and every type and rule inside it. */
  references: Node[];
  in: Node;
  out: Node;
  $: Scope;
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
  discriminant: Discriminant | null;
}

/** What tells the branches of a union apart. Those that it says nothing of are the case `default`. */
export interface Discriminant {
  kind: 'unit' | 'domain';
  path: PropertyKey[];
  cases: Record<string, Node | true>;
}

export interface Morph extends Root {
  kind: 'morph';
  morphs: Stage[];
  /** The stages as they run: the pipe's message replaces those of its types. */
  travMorphs?: Stage[];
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
  /** Whether keys such as `toString` count as declared, as they do in most of ArkType 2. */
  declaresInherited?: boolean;
}

export interface Property {
  key: string | symbol;
  meta: Meta;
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
