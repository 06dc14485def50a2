import { constrain } from '../model/constrain.js';
import type { JSONSchema, Kind, Subschema } from '../model/json-schema.js';
import { rulesOf } from '../model/nodes.js';
import { hasOwn } from '../model/values.js';
import { asNode, omit } from '../model/walk.js';
import { kindsOf } from './alternatives.js';

/** Keywords whose meaning a form itself holds. */
export const APPLIED = ['$ref', 'allOf', 'anyOf', 'oneOf', 'discriminator', 'x-blame'];

/** Keywords that belong to a document, and not to the schema at its root. */
const OF_DOCUMENT = ['$schema', '$id', '$defs', 'definitions'];

/** The one keyword of a lone node that has only annotations beside it. */
export function plainKeywordOf([node, other]: JSONSchema[]): JSONSchema {
  if (!node || other) return {};
  const rules = omit(rulesOf(node), ['discriminator', 'x-blame', ...OF_DOCUMENT]);
  if (Object.keys(rules).length !== 1) return {};
  // A reference is wrapped to give it a description.
  return rules.allOf ? plainKeywordOf(rules.allOf.map(asNode)) : rules;
}

/** What a node demands itself, once its references, unions and intersections are spelled out. */
export function ownPartOf(node: JSONSchema): JSONSchema {
  // These two read what the others found, and without them would refuse more.
  const readsApplied = 'unevaluatedProperties' in node || 'unevaluatedItems' in node;
  return omit(node, readsApplied ? OF_DOCUMENT : [...OF_DOCUMENT, ...APPLIED]);
}

/** Some nodes that say anything, held to one kind if they allow several. */
export function narrow(all: JSONSchema[], kind: Kind | undefined): JSONSchema[] {
  const nodes = all.filter((node) => Object.keys(node).length > 0);
  if (kind === undefined || kindsOf(nodes)?.length === 1) return nodes;
  const at = Math.max(
    0,
    nodes.findIndex((node) => node.type),
  );
  nodes[at] = constrain({ ...nodes[at] }, { type: carrierOf(kind, nodes) });
  return nodes;
}

/** The schemas that one node holds the value at a key to. */
export function schemasAt(node: JSONSchema, key: string): Subschema[] {
  const matching = Object.entries(node.patternProperties ?? {})
    .filter(([pattern]) => matches(pattern, key))
    .map(([, schema]) => schema);
  const schemas = [...ownSchemas(node.properties, key), ...matching];
  return schemas.length > 0 ? schemas : [node.additionalProperties ?? true];
}

/** The schema under a name, as a list of one or none. */
export function ownSchemas(schemas: Record<string, Subschema> = {}, name: string): Subschema[] {
  return hasOwn(schemas, name) ? [schemas[name] as Subschema] : [];
}

/** The JSON type that a kind has in a schema. */
function carrierOf(kind: Kind, nodes: JSONSchema[]): JSONSchema['type'] {
  if (kind === 'file') return nodes.some((node) => node['x-native']) ? 'object' : 'string';
  return kind === 'date' || kind === 'bigint' ? 'string' : kind;
}

function matches(pattern: string, key: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(key);
  } catch {
    // Another converter's pattern may not be valid under the `u` flag.
    return false;
  }
}

/** Some schemas as one, without those that are equal. */
export function combine(keyword: 'allOf' | 'anyOf', schemas: JSONSchema[]): JSONSchema {
  const distinct =
    schemas.length > 1
      ? [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()]
      : schemas;
  return distinct.length > 1 ? { [keyword]: distinct } : (distinct[0] ?? {});
}
