import type { JSONSchema, Subschema } from '@samewise/schema';
import {
  alternativesOf,
  asNode,
  kindsOf,
  literalsOf,
  omit,
  transform,
} from '@samewise/schema/internal';
import { membersOf } from './members.js';

/** Gives each union of named objects that a tag tells apart its `discriminator`. */
export function addDiscriminators(schema: JSONSchema, document: JSONSchema): JSONSchema {
  return transform(schema, (node) => {
    const options = node.oneOf ?? node.anyOf;
    if (!options || node.discriminator || (node.oneOf && node.anyOf)) return node;
    const nulls = options.filter((option) => isNull(option, document));
    const oneOf = options.filter((option) => !nulls.includes(option));
    const discriminator = oneOf.length > 1 ? discriminatorOf(oneOf, document) : undefined;
    if (!discriminator) return node;
    // The tags keep the options apart, so `oneOf` means the same, and generators expect it.
    const rest = omit(node, ['oneOf', 'anyOf']);
    const union = { oneOf, discriminator };
    return nulls.length > 0 ? { ...rest, anyOf: [union, ...nulls] } : { ...rest, ...union };
  });
}

function discriminatorOf(options: Subschema[], document: JSONSchema): object | undefined {
  const refs = options.map(referenceOf);
  if (!refs.every((ref) => ref !== undefined)) return undefined;
  const tags = options.map((option) => tagsOf(asNode(option), document));
  for (const propertyName of tags[0]?.keys() ?? []) {
    if (!tags.every((each) => each.has(propertyName))) continue;
    const pairs = refs.flatMap((ref, index) =>
      (tags[index]?.get(propertyName) ?? []).map((value) => [value, ref]),
    );
    const mapping = Object.fromEntries(pairs);
    if (Object.keys(mapping).length === pairs.length) return { propertyName, mapping };
  }
  return undefined;
}

/** The required properties of an object that list their values, which must all be strings. */
function tagsOf(schema: JSONSchema, document: JSONSchema): Map<string, string[]> {
  const tags = new Map<string, string[]>();
  const isObject = alternativesOf([schema], document).every(
    (nodes) => kindsOf(nodes)?.join() === 'object' && !nodes.some(({ nullable }) => nullable),
  );
  if (!isObject) return tags;
  for (const { name, schema: member, isRequired } of membersOf(schema, document)) {
    if (!isRequired) continue;
    const values = alternativesOf([member], document).flatMap(literalsOf);
    if (values.length > 0 && values.every((value) => typeof value === 'string'))
      tags.set(name, [...new Set(values)]);
  }
  return tags;
}

/** OpenAPI 3.0 wraps a reference that has a description. */
function referenceOf(option: Subschema): string | undefined {
  const { $ref, allOf } = asNode(option);
  return $ref ?? (allOf?.length === 1 ? asNode(allOf[0] as Subschema).$ref : undefined);
}

function isNull(option: Subschema, document: JSONSchema): boolean {
  return alternativesOf([option], document).every((nodes) => {
    const literals = literalsOf(nodes);
    return literals ? literals.every((value) => value === null) : kindsOf(nodes)?.join() === 'null';
  });
}
