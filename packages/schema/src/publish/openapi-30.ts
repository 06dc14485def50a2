import { constrain } from '../model/constrain.js';
import type { JSONSchema, JSONType, Subschema } from '../model/json-schema.js';
import { asNode, isNode, omit } from '../model/walk.js';

/** What OpenAPI 3.0 says in other words, in the order to apply to each node. */
export const OPENAPI_30_REWRITES: ((node: JSONSchema) => JSONSchema)[] = [
  conditionsAsUnions,
  containsAsNegation,
  constAsEnum,
  boundsWithFlags,
  typesAsOne,
  openApiVocabulary,
];

function conditionsAsUnions(original: JSONSchema): JSONSchema {
  const node = omit(original, ['if', 'then', 'else', 'dependentRequired', 'dependentSchemas']);
  const { if: test, then, else: otherwise } = original as Record<string, Subschema | undefined>;
  if (test !== undefined) {
    if (then !== undefined) constrain(node, { anyOf: [{ not: asNode(test) }, then] });
    if (otherwise !== undefined) constrain(node, { anyOf: [test, otherwise] });
  }
  for (const dependents of [original.dependentRequired, original.dependentSchemas]) {
    for (const [key, value] of Object.entries(dependents ?? {})) {
      const consequence = Array.isArray(value) ? { required: [key, ...value] } : value;
      constrain(node, { anyOf: [{ not: { type: 'object', required: [key] } }, consequence] });
    }
  }
  return node;
}

function containsAsNegation({ contains, ...node }: JSONSchema): JSONSchema {
  if (contains === undefined) return node;
  const items = { not: asNode(contains as Subschema) };
  return constrain(node, { allOf: [{ not: { type: 'array', items } }] });
}

function constAsEnum(node: JSONSchema): JSONSchema {
  return 'const' in node ? constrain(omit(node, ['const']), { enum: [node.const] }) : node;
}

function boundsWithFlags(node: JSONSchema): JSONSchema {
  for (const [inclusive, exclusive, sign] of [
    ['minimum', 'exclusiveMinimum', 1],
    ['maximum', 'exclusiveMaximum', -1],
  ] as const) {
    const [closed, open] = [node[inclusive], node[exclusive]];
    if (typeof open !== 'number') continue;
    if (closed !== undefined && sign * closed > sign * open) delete node[exclusive];
    else Object.assign(node, { [inclusive]: open, [exclusive]: true });
  }
  return node;
}

/** OpenAPI 3.0 has one type a node, no type for null, and `nullable` only beside a type. */
const NULL_ONLY: JSONSchema = { type: 'string', nullable: true, enum: [null] };

function typesAsOne({ type, ...node }: JSONSchema): JSONSchema {
  if (type === undefined) return foldNull(node);
  const types = [type].flat().filter((name) => name !== 'null');
  const isNullable = types.length < [type].flat().length;
  if (types.length === 0) {
    const values = node.enum?.filter((value) => value === null) ?? [null];
    return { ...node, ...NULL_ONLY, enum: values };
  }
  const typed = (name: JSONType): JSONSchema => ({
    type: name,
    ...(isNullable && { nullable: true }),
    ...(name === 'array' && { items: {} }),
  });
  if (types.length > 1) return constrain(node, { anyOf: types.map(typed) });
  return { ...typed(types[0] as JSONType), ...node };
}

/** Writes "this or null" the way that generators expect it. */
function foldNull(node: JSONSchema): JSONSchema {
  const others = node.anyOf?.filter(
    (option) => JSON.stringify(option) !== JSON.stringify(NULL_ONLY),
  );
  const [only] = others ?? [];
  if (node.anyOf?.length !== 2 || others?.length !== 1 || !isNode(only) || !only.type) return node;
  const rest = omit(node, ['anyOf']);
  const judgesNull = ['allOf', 'anyOf', 'oneOf', 'not', 'x-checks', 'x-after', 'x-native'];
  const keywords = Object.keys(only);
  if (keywords.some((keyword) => judgesNull.includes(keyword) || keyword in rest)) return node;
  return { ...only, nullable: true, ...(only.enum && { enum: [...only.enum, null] }), ...rest };
}

const OPENAPI_KEYWORDS = new Set(
  `$ref title description default example deprecated readOnly writeOnly externalDocs xml
  discriminator type nullable enum format pattern minLength maxLength multipleOf minimum maximum
  exclusiveMinimum exclusiveMaximum items minItems maxItems uniqueItems properties required
  additionalProperties minProperties maxProperties allOf anyOf oneOf not`.split(/\s+/),
);

/** OpenAPI 3.0 forbids unknown keywords, empty lists and most boolean schemas. */
function openApiVocabulary(original: JSONSchema): JSONSchema {
  const unknown = Object.keys(original).filter(
    (keyword) => !OPENAPI_KEYWORDS.has(keyword) && !keyword.startsWith('x-'),
  );
  const node = omit(original, unknown);
  if (original.examples?.length) node.example ??= original.examples[0];
  if (original.contentEncoding === 'base64') node.format ??= 'byte';
  if (node.required?.length === 0) delete node.required;
  if (node.items !== undefined) node.items = asNode(node.items as Subschema);
  if (node.not !== undefined) node.not = asNode(node.not);
  for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const)
    node[keyword] &&= node[keyword].map(asNode);
  node.properties &&= Object.fromEntries(
    Object.entries(node.properties).map(([key, child]) => [key, asNode(child)]),
  );
  return node.enum?.length === 0 ? constrain(omit(node, ['enum']), { not: {} }) : node;
}
