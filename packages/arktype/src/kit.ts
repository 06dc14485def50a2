import { type ConversionOptions, type JSONSchema, type Kit, someNode } from '@samewise/schema';
import type { type } from 'arktype';
import type { Node } from './nodes.js';

export type ArkKit = Kit<Node, ConversionOptions<type.Any>>;

export function isEmpty(schema: JSONSchema): boolean {
  return Object.keys(schema).length === 0;
}

export function hasMessages(schema: JSONSchema): boolean {
  return someNode(schema, (node) => 'x-messages' in node);
}

/** Whether no value passes a node, on its face. */
export function takesNothing({ not }: JSONSchema): boolean {
  return not !== undefined && isEmpty(not as JSONSchema);
}
