// An MCP client fails a call whose `structuredContent` is missing or breaks the listed schema. So
// the schema is cut down to what every client reads alike, and each result is held to it here.

import type { JSONSchema, Subschema } from '@samewise/schema';
import { omit, someNode, transform } from '@samewise/schema';
import { isPlainObject, resolveRef } from '@samewise/schema/internal';
import { describeRules } from './notes.js';

/** Holds a result that `output` does not describe, such as a `Response` that was passed through. */
export const RESULT_KEY = '$result';

const KEPT = `type title description deprecated enum const properties required additionalProperties
  items anyOf allOf $ref $defs`.split(/\s+/);

const DATE_TIME =
  /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

/** The structure of an output, without its finer rules. */
export function outlineOf(document: JSONSchema): JSONSchema {
  const outline = transform(document, (node) => outlineNode(node, document));
  return transform(outline, (node) => withoutRivalRecursion(node, outline));
}

/** An outline as it is listed: it also takes an object that holds just `$result`. */
export function withFallback(outline: JSONSchema): JSONSchema {
  const stays = ['type', 'title', 'description', 'properties', '$defs'];
  // Beside `properties` this one cannot move, and it would refuse `$result`.
  const root = outline.properties ? omit(outline, ['additionalProperties']) : outline;
  const demands = omit(root, stays);
  if (Object.keys(demands).length === 0) return root;
  return { ...omit(root, Object.keys(demands)), anyOf: [demands, { required: [RESULT_KEY] }] };
}

/** Whether a JSON value passes an outline. */
export function conforms(value: unknown, schema: Subschema = true, root = schema): boolean {
  if (!isPlainObject(schema)) return schema;
  const passes = (each: Subschema | undefined): boolean => conforms(value, each, root);
  const { type, format, enum: values, $ref, anyOf, allOf = [] } = schema;
  if (type && ![type].flat().some((name) => hasType(value, name))) return false;
  if (values && !values.includes(value)) return false;
  if ('const' in schema && schema.const !== value) return false;
  if (format && typeof value === 'string' && !isDateTime(value)) return false;
  if ($ref !== undefined && !passes(resolveRef(root as JSONSchema, $ref))) return false;
  if ((anyOf && !anyOf.some(passes)) || !allOf.every(passes)) return false;
  if (Array.isArray(value))
    return value.every((item) => conforms(item, schema.items as Subschema, root));
  if (!isPlainObject(value)) return true;
  const { properties = {}, required = [], additionalProperties } = schema;
  if (!required.every((key) => Object.hasOwn(value, key))) return false;
  return Object.entries(value).every(([key, member]) =>
    conforms(member, Object.hasOwn(properties, key) ? properties[key] : additionalProperties, root),
  );
}

function outlineNode(original: JSONSchema, document: JSONSchema): JSONSchema {
  const { format, oneOf, prefixItems, patternProperties, properties = {} } = original;
  const unknown = Object.keys(original).filter((keyword) => !KEPT.includes(keyword));
  const node = omit(original, unknown);
  if (oneOf) node.anyOf ??= oneOf;
  // Draft-07 would hold every position of a tuple to `items`.
  if (prefixItems) node.items = {};
  if (patternProperties || node.additionalProperties === false) delete node.additionalProperties;
  // Where one schema does not compile, a client can list no tool at all.
  if (node.$ref !== undefined && resolveRef(document, node.$ref) === undefined) delete node.$ref;
  if (node.enum?.length === 0 || node.enum?.some(isContainer)) delete node.enum;
  if (isContainer(node.const)) delete node.const;
  // Ajv finds a key such as "constructor" on every object, and refuses the function.
  const inherited = Object.keys(properties).filter((key) => key in Object.prototype);
  if (inherited.length > 0) {
    node.properties = omit(properties, inherited) as JSONSchema['properties'];
    delete node.additionalProperties;
  }
  // Validators disagree on most formats.
  if (format === 'date-time') return { ...node, format };
  return { ...node, ...describeRules(node.description, { format }) };
}

/** Clients try every option in full, so options that each recur would multiply at each level. */
function withoutRivalRecursion(node: JSONSchema, document: JSONSchema): JSONSchema {
  const hasRef = (option: Subschema): boolean => someNode(option, ({ $ref }) => $ref !== undefined);
  function cut(option: Subschema): Subschema {
    if (!isPlainObject(option)) return option;
    const target = option.$ref === undefined ? option : resolveRef(document, option.$ref);
    return transform(isPlainObject(target) ? target : {}, (each) => omit(each, ['$ref']));
  }
  for (const keyword of ['anyOf', 'allOf'] as const) {
    const options = node[keyword] ?? [];
    if (options.filter(hasRef).length > 1) node[keyword] = options.map(cut);
  }
  return node;
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  if (type === 'null') return value === null;
  if (type === 'array') return Array.isArray(value);
  return type === 'object' ? isPlainObject(value) : typeof value === type;
}

function isContainer(value: unknown): boolean {
  return typeof value === 'object' && value !== null;
}

function isDateTime(text: string): boolean {
  const day = text.slice(0, 10);
  return DATE_TIME.test(text) && new Date(day).toJSON()?.startsWith(day) === true;
}
