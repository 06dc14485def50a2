// All that leans on how Valibot's schemas and actions are laid out.
import type * as v from 'valibot';

/** The fields of every kind of schema and action. Each kind has only its own. */
export type Node = v.GenericSchema & {
  pipe?: Node[];
  message?: unknown;
  wrapped: Node;
  default?: unknown;
  fallback?: unknown;
  item: Node;
  items: Node[];
  rest: Node;
  entries: Record<string, Node>;
  key: Node;
  value: Node;
  options: Node[];
  literal: unknown;
  class: unknown;
  getter(input?: unknown): Node;
  [field: string | symbol]: unknown;
};

export interface Action {
  kind: string;
  type: string;
  /** The function that made it, in its own copy of Valibot. */
  reference(): { expects: string };
  message?: unknown;
  requirement?: unknown;
  operation?: unknown;
  form?: string;
  locales?: string | string[];
  config?: {
    reviver?: unknown;
    replacer?: unknown;
    space?: string | number;
    truthy?: Word[];
    falsy?: Word[];
  };
  [field: string]: unknown;
}

export function isValibotSchema(value: unknown): value is v.GenericSchema {
  const { kind, '~run': run } = Object(value);
  return kind === 'schema' && typeof run === 'function';
}

const TYPES = new Set(
  `any array bigint blob boolean custom date enum exact_optional file function instance intersect lazy
  literal loose_object loose_tuple map nan never non_nullable non_nullish non_optional null nullable
  nullish number object object_with_rest optional picklist promise record set strict_object
  strict_tuple string symbol tuple tuple_with_rest undefined undefinedable union unknown variant
  void`.split(/\s+/),
);

/** Whether a schema is of a type that the adapter knows, and not a newer one or a user's. */
export function isKnown({ type }: Node): boolean {
  return TYPES.has(type);
}

/** The transformations that change only a type. */
export const INERT: readonly string[] = ['readonly', 'brand', 'flavor'];

/** The types under which an object lets a key be absent. */
export const OPTIONALS: readonly string[] = ['optional', 'exact_optional', 'nullish'];

/** Whether an object's result has this entry's key, even if its input lacks it. */
export function isFilled({ type, default: value, fallback }: Node): boolean {
  return fallback !== undefined || (OPTIONALS.includes(type) && value !== undefined);
}

/** `fallback` copies its schema, pipe and all, and `pipe` copies its first schema, fallback and all. */
export function hasOwnFallback(schema: Node): boolean {
  if (!('fallback' in schema)) return false;
  const [first] = schema.pipe ?? [];
  if (!first || !('fallback' in first) || first.fallback !== schema.fallback) return true;
  // Only its code tells: a fallback looks at the issues, and a pipe at the kind of each item too.
  const code = String(schema['~run']);
  return /\.issues\b/.test(code) && !/\.kind\b/.test(code);
}

/** What `parseBoolean` may read as a flag. */
export type Word = string | number | boolean | null;
