import type { ConversionOptions, JSONSchema, Kit } from '@samewise/schema';
import type { type } from 'arktype';
import type { Node } from './nodes.js';

export type ArkKit = Kit<Node, ConversionOptions<type.Any>>;

export function isEmpty(schema: JSONSchema): boolean {
  return Object.keys(schema).length === 0;
}
