// With `nodes.ts`, all that this adapter assumes about the inside of ArkType 3.
import type { JSONSchema } from '@samewise/schema';
import type { type } from 'arktype';
import type { Alias, Basis, Node, Predicate, Stage } from './nodes.js';
import { isVersion2, View, viewOf } from './version-2.js';

/** Whether a value is an ArkType type. A precompiled validator is not: it has no nodes. */
export function isType(value: unknown): value is type.Any {
  return (value as Record<string, unknown> | null | undefined)?.[' arkKind'] === 'root';
}

/** Whether a stage is a type. Types are functions too. */
export function isNodeStage(stage: Stage): stage is Node {
  return isType(stage);
}

/** A type is its own node, but for one of ArkType 2. */
export function nodeOf(schema: type.Any | Node): Node {
  return (isVersion2(schema) ? viewOf(schema) : schema) as unknown as Node;
}

export function typeOf(node: Node): type.Any {
  return (node instanceof View ? node.type : node) as unknown as type.Any;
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
export function keysRequiredBy({ predicate }: Predicate, anyObject: Node): string[] | undefined {
  if (anyObject instanceof View) return undefined;
  const probe = typeOf(anyObject).narrow(predicate as () => boolean);
  const schema = probe.toJsonSchema({ fallback: { predicate: () => ({}) } }) as JSONSchema;
  return schema.type === 'object' ? (schema.required ?? []) : undefined;
}
