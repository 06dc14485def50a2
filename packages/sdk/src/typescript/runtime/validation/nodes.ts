import type { Api, Schema } from '../route.js';
import { type Node, resolve } from './scope.js';

/** The keys that a schema names for its value. */
export function keysOf(schema: Schema, api: Api): string[] {
  return nodesOf(schema, api).flatMap(
    ({ properties = {}, required = [], dependentRequired = {} }) => [
      ...Object.keys(properties),
      ...required,
      ...Object.entries(dependentRequired).flat(2),
    ],
  );
}

/** The nodes that judge a value itself, and not its members. */
export function nodesOf(root: Schema, api: Api): Node[] {
  const schemas = new Set<Schema | undefined>([root]);
  const nodes: Node[] = [];
  // A set's iterator also meets what is added on the way.
  for (const schema of schemas) {
    if (typeof schema !== 'object') continue;
    const node = schema as Node;
    nodes.push(node);
    const { $ref, allOf, anyOf, oneOf, 'x-after': after } = node;
    const target = $ref === undefined ? undefined : resolve($ref, api);
    const inner = [target, allOf, anyOf, oneOf, node.then, node.else, after?.schema];
    for (const each of inner.flat()) schemas.add(each);
  }
  return nodes;
}
