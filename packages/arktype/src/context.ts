import {
  constrain,
  type JSONSchema,
  NAME_TAG,
  type Purpose,
  type TypeMode,
} from '@samewise/core/internal';
import type { Node } from './internals.js';

/** What each part of a conversion needs. */
export interface Context {
  typeMode: TypeMode;
  purpose: Purpose;
  /** The type that is being converted. */
  root: Node;
  /** The nodes that `definitions` names. */
  named: Node[];
  /** Converts a child. The result is the caller's to change, after `unnamed`. */
  convert(node: Node): JSONSchema;
}

/** A schema that more keywords can join without changing a definition. */
export function unnamed(schema: JSONSchema): JSONSchema {
  return NAME_TAG in schema ? { allOf: [schema] } : schema;
}

/** A schema that demands all that two others do. */
export function both(first: JSONSchema, second: JSONSchema): JSONSchema {
  if (isEmpty(second)) return first;
  if (isEmpty(first)) return second;
  return constrain(unnamed(first), unnamed(second));
}

export function isEmpty(schema: JSONSchema): boolean {
  return Object.keys(schema).length === 0;
}
