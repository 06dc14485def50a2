import { constrain } from '../model/constrain.js';
import type { JSONSchema } from '../model/json-schema.js';
import { isNode, transform } from '../model/walk.js';

/** Rewrites draft-07 and OpenAPI 3.0 keywords as draft 2020-12, which it leaves as it is. */
export function upgrade(schema: JSONSchema): JSONSchema {
  return transform(schema, ({ additionalItems, dependencies, nullable, ...node }) => {
    if (Array.isArray(node.items)) {
      if (node.items.length > 0) node.prefixItems = node.items;
      if (additionalItems === undefined) delete node.items;
      else node.items = additionalItems as JSONSchema;
    }
    for (const [key, value] of Object.entries(isNode(dependencies) ? dependencies : {})) {
      const keyword = Array.isArray(value) ? 'dependentRequired' : 'dependentSchemas';
      constrain(node, { [keyword]: { [key]: value } });
    }
    if (nullable === true && node.type)
      node.type = [...new Set([node.type, 'null' as const].flat())];
    for (const [inclusive, exclusive] of [
      ['minimum', 'exclusiveMinimum'],
      ['maximum', 'exclusiveMaximum'],
    ] as const) {
      if (node[exclusive] === false) delete node[exclusive];
      if (node[exclusive] !== true) continue;
      node[exclusive] = node[inclusive];
      delete node[inclusive];
    }
    return node;
  });
}
