// Dates and bigints travel as text, so two schemas of one value may read it differently.
import type { JSONSchema } from '../model/json-schema.js';
import { nativeSchema } from '../model/native.js';
import { both, isNever } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, lossesOf } from '../model/tags.js';
import { asNode, isNode, mapChildren, omit, someNode } from '../model/walk.js';

/** The keywords whose schemas judge the same value as their node. */
const IN_PLACE = ['allOf', 'anyOf', 'oneOf'] as const;

/** What a node takes text as: a string, a date or a bigint. */
type TextKind = (node: JSONSchema) => string;

export function hasNative(schema: JSONSchema): boolean {
  return someNode(schema, isNative);
}

/**
 * Lists a loss wherever one of two schemas wants a date or a bigint, and the other wants the same
 * text as something else. The text passes both, but the value that it becomes cannot.
 */
export function withClashes(
  { purpose }: Mode,
  schema: JSONSchema,
  other: JSONSchema,
  rule: string,
): JSONSchema {
  const kindOf = purpose === 'document' ? documentedKindOf : markedKindOf;
  const isSpecial = (node: JSONSchema): boolean => kindOf(node) !== 'string';
  if (!someNode(schema, isSpecial) && !someNode(other, isSpecial)) return schema;
  const lost = addLoss({}, rule, 'One text is wanted as two kinds of value.');

  function mark(node: JSONSchema, others: JSONSchema[]): JSONSchema {
    const marked = markMembers(node, others);
    return readDifferently(nodesAt(node), others, kindOf) ? both(marked, lost) : marked;
  }

  function markMembers(node: JSONSchema, others: JSONSchema[]): JSONSchema {
    if (others.length === 0) return node;
    return mapChildren(node, (child, keyword, key) => {
      if (IN_PLACE.some((each) => each === keyword)) return markMembers(child, others);
      const members = others.flatMap((each) => membersOf(each, keyword, key));
      return mark(child, members.flatMap(nodesAt));
    });
  }

  return mark(schema, nodesAt(other));
}

/**
 * Where no value has the types of all the schemas, nothing would be revived. Each still reports on
 * its members, so a list or an object is read by the schemas that are for one.
 */
export function withReading(whole: JSONSchema, schemas: JSONSchema[]): JSONSchema {
  if (commonTypesOf(schemas)?.length !== 0) return whole;
  const holders = schemas.filter((schema) => hasNative(schema) && !nodesAt(schema).some(isNative));
  if (holders.length === 0) return whole;
  return { allOf: [whole], 'x-reads': { anyOf: holders } };
}

/** The options of a union. One that nothing passes must not have members revived that another takes. */
export function withoutRivalReadings(options: JSONSchema[]): JSONSchema[] {
  if (!options.some((option) => 'x-reads' in option)) return options;
  const mayHold = (option: JSONSchema): boolean =>
    typesOf(option)?.some((type) => type === 'array' || type === 'object') ?? true;
  if (!options.some(mayHold)) return options;
  return options.map((each) => (typesOf(each)?.length === 0 ? omit(each, ['x-reads']) : each));
}

function isNative(node: JSONSchema): boolean {
  return 'x-native' in node;
}

/** The JSON types that a schema may take, if it says. */
function typesOf(schema: JSONSchema): string[] | undefined {
  const { type, anyOf, allOf = [] } = schema;
  if (isNever(schema)) return [];
  if (type) return [type].flat().map((name) => (name === 'integer' ? 'number' : name));
  if (!anyOf) return commonTypesOf(allOf.map(asNode));
  const options = anyOf.map(asNode).map(typesOf);
  return options.every((types) => types !== undefined) ? options.flat() : undefined;
}

function commonTypesOf(schemas: JSONSchema[]): string[] | undefined {
  const [first, ...others] = schemas.map(typesOf).filter((types) => types !== undefined);
  return first?.filter((type) => others.every((types) => types.includes(type)));
}

/** A node, and those in it that judge the same value. One that reads text its own way is left out. */
function nodesAt(node: JSONSchema): JSONSchema[] {
  if (node['x-reads']) return [];
  const inner = IN_PLACE.flatMap((keyword) => node[keyword] ?? []);
  return [node, ...inner.map(asNode).flatMap(nodesAt)];
}

/** The schemas of a node for the members that another node holds under a keyword. */
function membersOf(node: JSONSchema, keyword: string, key?: string | number): JSONSchema[] {
  const { properties = {}, additionalProperties, prefixItems = [], items } = node;
  const members: Record<string, () => unknown[]> = {
    properties: () => [properties[key as string] ?? additionalProperties],
    additionalProperties: () => [...Object.values(properties), additionalProperties],
    prefixItems: () => [prefixItems[key as number] ?? items],
    items: () => [...prefixItems, items],
  };
  return members[keyword]?.().filter(isNode) ?? [];
}

function readDifferently(left: JSONSchema[], right: JSONSchema[], kindOf: TextKind): boolean {
  const kindsOf = (nodes: JSONSchema[]): string[] =>
    nodes.filter(({ type }) => type === 'string').map(kindOf);
  const [own, others] = [kindsOf(left), kindsOf(right)];
  return own.length > 0 && others.length > 0 && !own.some((kind) => others.includes(kind));
}

function markedKindOf(node: JSONSchema): string {
  return node['x-native'] ?? 'string';
}

/** A document has no `x-native`. But a rule on a string adds a pattern or a loss to its `date-time`. */
function documentedKindOf(node: JSONSchema): string {
  const { format, pattern } = node;
  if (format === 'binary') return 'file';
  if (pattern === nativeSchema('bigint', 'document').pattern) return 'bigint';
  const isRuled = pattern !== undefined || lossesOf(node).some(({ approximate }) => approximate);
  return format === 'date-time' && !isRuled ? 'date' : 'string';
}
