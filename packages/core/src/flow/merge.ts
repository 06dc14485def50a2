import type { JSONSchema, Subschema } from '../json-schema/model.js';
import { addLoss, NAME_TAG } from '../json-schema/tags.js';
import { asNode, isNode, mapChildren, omit, someNode } from '../json-schema/walk.js';
import type { Flow } from './flow.js';
import { ANNOTATIONS } from './nodes.js';

const OBJECT_KEYWORDS = [
  'type',
  'properties',
  'required',
  'additionalProperties',
  NAME_TAG,
  ...ANNOTATIONS,
];

/** All of an intersection's flow but its schema. */
export function intersection(sides: Flow[]): Omit<Flow, 'schema'> {
  return {
    steps: sides.every(({ steps }) => steps?.length === 0) ? [] : undefined,
    kind: sides.find(({ kind }) => kind)?.kind,
    isOptional: sides.every((side) => side.isOptional),
    rewrites: sides.some((side) => side.rewrites),
    isMurky: sides.some((side) => side.isMurky),
  };
}

/** The schema of two results that a library has merged, key by key and at any depth. */
export function mergeOutputs(left: JSONSchema, right: JSONSchema): JSONSchema {
  if (JSON.stringify(left) === JSON.stringify(right)) return left;
  const isClosed = (node: JSONSchema): boolean =>
    isBareObject(node) && node.additionalProperties === false;
  if (isClosed(left) && isClosed(right))
    return { ...foldObjects(left, right, mergeOutputs), additionalProperties: false };
  return { allOf: [opened(left), opened(right)] };
}

/** Whether a node says nothing but which properties an object has. */
export function isBareObject(node: JSONSchema): boolean {
  return (
    node.type === 'object' &&
    'properties' in node &&
    Object.keys(node).every((key) => OBJECT_KEYWORDS.includes(key))
  );
}

/** One open object with the properties of two. `join` combines those that both declare. */
export function foldObjects(
  left: JSONSchema,
  right: JSONSchema,
  join: (a: JSONSchema, b: JSONSchema) => JSONSchema,
): JSONSchema {
  const properties = new Map<string, Subschema>(Object.entries(left.properties ?? {}));
  for (const [key, schema] of Object.entries(right.properties ?? {})) {
    const held = properties.get(key);
    properties.set(key, held === undefined ? schema : join(asNode(held), asNode(schema)));
  }
  const required = [...new Set([...(left.required ?? []), ...(right.required ?? [])])];
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
  };
}

/** Copies a schema so that each of its objects takes the keys of another. */
function opened(node: JSONSchema): JSONSchema {
  const limitsKeys = (each: JSONSchema): boolean =>
    ['$ref', 'additionalProperties', 'propertyNames', 'maxProperties'].some(
      (keyword) => each[keyword] !== undefined,
    );
  if (!someNode(node, limitsKeys)) return node;
  const own = omit(node, [
    NAME_TAG,
    '$ref',
    'additionalProperties',
    'propertyNames',
    'maxProperties',
  ]);
  if (node.$ref || isNode(node.additionalProperties))
    addLoss(own, 'intersection', 'It is merged with another result.');
  return mapChildren(own, opened);
}
