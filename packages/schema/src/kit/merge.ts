import type { CustomMessage, JSONSchema, Subschema } from '../model/json-schema.js';
import { ANNOTATIONS, both, never } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, NAME_TAG } from '../model/tags.js';
import { asNode, isNode, mapChildren, omit, someNode } from '../model/walk.js';
import type { Fragment } from './fragment.js';
import { alwaysShown, orderedAfter } from './messages.js';
import { hasNative, typesOf, withClashes, withReading } from './natives.js';

const OBJECT_KEYWORDS = [
  'type',
  'properties',
  'required',
  'additionalProperties',
  'x-messages',
  NAME_TAG,
  ...ANNOTATIONS,
];

export function intersection(mode: Mode, sides: Fragment[]): Fragment {
  const given = sides.map(({ schema }) => schema);
  const schemas = areApart(given) ? given : inTurn(given);
  return {
    schema:
      mode.typeMode === 'output' ? schemas.reduce(mergeOutputs) : inputOf(mode, sides, schemas),
    steps: sides.every(({ steps }) => steps?.length === 0) ? [] : undefined,
    kind: sides.find(({ kind }) => kind)?.kind,
    isOptional: sides.every((side) => side.isOptional),
    rewrites: sides.some((side) => side.rewrites),
    hasAmbiguousErrors: sides.some((side) => side.hasAmbiguousErrors),
  };
}

/** Whether the sides are objects of which no two have rules for one key. */
function areApart(sides: JSONSchema[]): boolean {
  const keys = sides.flatMap(({ properties = {} }) => Object.keys(properties));
  const isPlain = sides.every(isBareObject);
  return isPlain && new Set(keys).size === keys.length;
}

/** Each side reports after the one before it, whatever the type that another wants. */
function inTurn(sides: JSONSchema[]): JSONSchema[] {
  const ordered: JSONSchema[] = [];
  for (const side of sides) ordered.push(alwaysShown(orderedAfter({ allOf: ordered }, side)));
  return ordered;
}

function inputOf(mode: Mode, sides: Fragment[], schemas: JSONSchema[]): JSONSchema {
  const [first = {}, ...others] = schemas;
  const allOf = wantOtherKinds(sides)
    ? [both(first, never()), ...others]
    : schemas.map((schema, index) =>
        withClashes(mode, schema, { allOf: schemas.slice(0, index) }, 'intersection'),
      );
  const whole = { allOf };
  const takesAny = (schema: JSONSchema): boolean => 'x-reads' in schema && !typesOf(schema);
  if (schemas.some(takesAny) && schemas.some(hasNative)) {
    addLoss(whole, 'intersection', 'Text is read as all sides want it, and so may suit none.');
  }
  return withReading(whole, schemas);
}

/** Whether two sides want different kinds of value, and one of them a date, a bigint or a file. */
function wantOtherKinds(sides: Fragment[]): boolean {
  const kinds = new Set(sides.flatMap(({ kind, rewrites }) => (kind && !rewrites ? kind : [])));
  // A library may take a list, a date or a file for an object.
  if (kinds.has('object') && !kinds.has('string')) return false;
  return kinds.size > 1 && sides.some(({ schema }) => hasNative(schema));
}

/** The schema of two results that a library has merged, key by key and at any depth. */
function mergeOutputs(left: JSONSchema, right: JSONSchema): JSONSchema {
  if (JSON.stringify(left) === JSON.stringify(right)) return left;
  const isClosed = left.additionalProperties === false && right.additionalProperties === false;
  const merged = isClosed ? mergeObjects(left, right, mergeOutputs) : undefined;
  return merged ?? { allOf: [opened(left), opened(right)] };
}

/** Whether a node says nothing but which properties an object has. */
function isBareObject(node: JSONSchema): boolean {
  return (
    node.type === 'object' &&
    'properties' in node &&
    !isNode(node.additionalProperties) &&
    Object.keys(node).every((key) => OBJECT_KEYWORDS.includes(key))
  );
}

/**
 * One object with the properties of two plain ones, which is closed if both are. `join` combines
 * the properties that both declare.
 */
export function mergeObjects(
  left: JSONSchema,
  right: JSONSchema,
  join = (a: JSONSchema, b: JSONSchema): JSONSchema => ({ allOf: [a, b] }),
): JSONSchema | undefined {
  if (!isBareObject(left) || !isBareObject(right)) return undefined;
  const isClosed = left.additionalProperties === false && right.additionalProperties === false;
  const properties = new Map<string, Subschema>(Object.entries(left.properties ?? {}));
  for (const [key, schema] of Object.entries(right.properties ?? {})) {
    const held = properties.get(key);
    properties.set(key, held === undefined ? schema : join(asNode(held), asNode(schema)));
  }
  const required = [...new Set([...(left.required ?? []), ...(right.required ?? [])])];
  const messages = [left, right].flatMap(messagesByKey);
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    ...(isClosed && { additionalProperties: false }),
    ...(messages.length > 0 && { 'x-messages': messages }),
  };
}

/** An object's messages, with that for any missing key given to each of its own. */
function messagesByKey({
  'x-messages': messages = [],
  required = [],
}: JSONSchema): CustomMessage[] {
  return messages.flatMap((each) => {
    const isForAnyKey = each.keyword === 'required' && each.key === undefined;
    return isForAnyKey ? required.map((key) => ({ ...each, key })) : each;
  });
}

/** Copies a schema so that each of its objects takes the keys of another. */
function opened(node: JSONSchema): JSONSchema {
  const limits = ['$ref', 'additionalProperties', 'propertyNames', 'maxProperties'];
  if (!someNode(node, (each) => limits.some((keyword) => each[keyword] !== undefined))) return node;
  // What must not hold would only grow by being opened.
  const own = omit(node, [NAME_TAG, 'not', ...limits]);
  if (node.$ref || isNode(node.additionalProperties))
    addLoss(own, 'intersection', 'It is merged with another result.');
  return mapChildren(own, opened);
}
