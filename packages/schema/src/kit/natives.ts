// Dates and bigints travel as text, so two schemas of one value may read it differently.
import type { JSONSchema } from '../model/json-schema.js';
import { nativeSchema } from '../model/native.js';
import { both, isNever } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { addLoss, approximation, lossesOf } from '../model/tags.js';
import { asNode, forEachChild, isNode, mapChildren, someNode } from '../model/walk.js';

/** The keywords whose schemas judge the same value as their node. */
const IN_PLACE = ['allOf', 'anyOf', 'oneOf'] as const;

/** What a node may take its value as, such as a string for a date. */
type KindsOf = (node: JSONSchema) => unknown[];

export function hasNative(schema: JSONSchema): boolean {
  return someNode(schema, isNative);
}

/**
 * Lists a loss wherever one of two schemas may want a date, a bigint or a file, and the other the
 * same value as something else. What is sent passes both, but the value that it becomes cannot.
 */
export function withClashes(
  { purpose }: Mode,
  schema: JSONSchema,
  other: JSONSchema,
  rule: string,
): JSONSchema {
  const kindsOf = purpose === 'document' ? documentedKindsOf : markedKindsOf;
  const isSpecial = (node: JSONSchema): boolean => kindsOf(node).some((kind) => kind !== node.type);
  if (!someNode(schema, isSpecial) && !someNode(other, isSpecial)) return schema;
  const message = 'One value may be wanted as two kinds of value.';
  // A document does not say for sure which text is a date or a bigint.
  const lost = purpose === 'document' ? approximation(rule, message) : addLoss({}, rule, message);

  function mark(node: JSONSchema, others: JSONSchema[]): JSONSchema {
    const marked = markMembers(node, others);
    return readDifferently(nodesAt(node), others, kindsOf) ? both(marked, lost) : marked;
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
  const holders = schemas.filter(
    (schema) => mayHoldNative(schema) && !nodesAt(schema).some(isNative),
  );
  if (holders.length === 0) return whole;
  if (commonTypesOf(schemas)?.length === 0)
    return { allOf: [whole], 'x-reads': { anyOf: holders } };
  const isStuck = (holder: JSONSchema): boolean =>
    schemas.some((other) => other !== holder && isStuckInside(holder, other));
  const stuck = holders.filter(isStuck);
  return stuck.length > 0 ? { allOf: [whole], 'x-reads': { anyOf: [...stuck, whole] } } : whole;
}

/** Whether a member that is or holds a date or a bigint has a type that another schema refuses there. */
function isStuckInside(schema: JSONSchema, other: JSONSchema): boolean {
  let isStuck = false;
  for (const node of nodesAt(schema)) {
    forEachChild(node, (member, keyword, key) => {
      const rivals = nodesAt(other).flatMap((each) => membersOf(each, keyword, key));
      if (isStuck || rivals.length === 0 || !hasNative(member)) return;
      isStuck = rivals.every(
        (rival) => commonTypesOf([member, rival])?.length === 0 || isStuckInside(member, rival),
      );
    });
  }
  return isStuck;
}

/** A reference may lead to one. */
function mayHoldNative(schema: JSONSchema): boolean {
  return someNode(schema, (node) => isNative(node) || node.$ref !== undefined);
}

function isNative(node: JSONSchema): boolean {
  return 'x-native' in node;
}

/** The JSON types that a schema may take, if it says. */
export function typesOf(schema: JSONSchema): string[] | undefined {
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

function readDifferently(left: JSONSchema[], right: JSONSchema[], kindsOf: KindsOf): boolean {
  const differ = (a: JSONSchema, b: JSONSchema): boolean =>
    a.type === b.type && kindsOf(a).some((kind) => kindsOf(b).some((other) => other !== kind));
  return left.some((node) => right.some((other) => differ(node, other)));
}

function markedKindsOf(node: JSONSchema): unknown[] {
  return [node['x-native'] ?? node.type];
}

/** A document has no `x-native`. But a rule on a string adds a pattern or a loss to its `date-time`. */
function documentedKindsOf(node: JSONSchema): unknown[] {
  const { type, format, pattern } = node;
  if (format === 'binary') return ['file'];
  if (pattern === nativeSchema('bigint', 'document').pattern) return ['bigint'];
  const literals = node.enum ?? [node.const];
  if (type === 'string' && literals.some((each) => /^-?\d+$/.test(`${each}`)))
    return [type, 'bigint'];
  const isRuled = pattern !== undefined || lossesOf(node).some(({ approximate }) => approximate);
  return [format === 'date-time' && !isRuled ? 'date' : type];
}
