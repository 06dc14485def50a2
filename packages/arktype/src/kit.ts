import { type ConversionOptions, type JSONSchema, type Kit, someNode } from '@samewise/schema';
import type { type } from 'arktype';
import type { Node } from './nodes.js';

export type ArkKit = Kit<Node, ConversionOptions<type.Any>>;

export function isEmpty(schema: JSONSchema): boolean {
  return Object.keys(schema).length === 0;
}

/** Whether a schema has a message of the author's, on a keyword or in a union's decision. */
export function hasMessages(schema: JSONSchema): boolean {
  const isWorded = (node: JSONSchema): boolean =>
    'x-messages' in node || JSON.stringify(node['x-blame'] ?? '').includes('"message":');
  return someNode(schema, isWorded);
}
