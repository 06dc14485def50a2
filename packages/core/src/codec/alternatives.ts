import type { JSONSchema, Subschema } from '../json-schema/model.js';
import { resolveRef } from '../json-schema/pointer.js';
import { isNode } from '../json-schema/walk.js';

/** One way to satisfy a schema: all of these nodes at once. No nodes means any value. */
export type Alternative = JSONSchema[];

export type Kind =
  'string' | 'number' | 'boolean' | 'null' | 'array' | 'object' | 'date' | 'bigint' | 'file';

/** Intersected unions multiply. Past this many, one more is left out, which only loosens. */
const MOST_ALTERNATIVES = 1024;

/** Spells out the references, unions and intersections at the top of some schemas that all apply. */
export function alternativesOf(
  schemas: (Subschema | undefined)[],
  document: JSONSchema,
  open: JSONSchema[] = [],
): Alternative[] {
  return intersect(
    schemas.map((schema): Alternative[] => {
      if (!isNode(schema)) return schema === false ? [] : [[]];
      if (open.includes(schema) || acceptsNothing(schema)) return [];
      const all = (list: (Subschema | undefined)[]): Alternative[] =>
        alternativesOf(list, document, [...open, schema]);
      if (schema['x-reads']) return all([schema['x-reads']]);
      const target = schema.$ref === undefined ? true : resolveRef(document, schema.$ref);
      const unions = [schema.anyOf, schema.oneOf].map(
        (options) => options?.flatMap((option) => all([option])) ?? [[]],
      );
      return intersect([[[schema]], all([target, ...(schema.allOf ?? [])]), ...unions]);
    }),
  );
}

/** The only values that an alternative allows, if it lists them. */
export function literalsOf(alternative: Alternative): unknown[] | undefined {
  const lists = alternative.flatMap((node) =>
    'const' in node ? [[node.const]] : node.enum ? [node.enum] : [],
  );
  return lists[0]?.filter((value) => lists.every((list) => list.includes(value)));
}

/** The kinds of value that an alternative allows, if it says. */
export function kindsOf(alternative: Alternative): Kind[] | undefined {
  const native = alternative.find((node) => node['x-native'])?.['x-native'];
  const carrier = native === 'file' ? 'object' : 'string';
  const fits = ({ type = carrier }: JSONSchema): boolean => [type].flat().includes(carrier);
  if (native && alternative.every(fits)) return [native];
  if (alternative.some(({ format }) => format === 'binary')) return ['file'];
  const lists = alternative.flatMap(({ type }) =>
    type ? [[type].flat().map((name): Kind => (name === 'integer' ? 'number' : name))] : [],
  );
  const literals = literalsOf(alternative);
  if (literals) lists.push(literals.map(kindOf));
  return lists[0]?.filter((kind) => lists.every((list) => list.includes(kind)));
}

/** The kind of a JSON value. */
export function kindOf(value: unknown): Kind {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : (typeof value as Kind);
}

function acceptsNothing({ not }: JSONSchema): boolean {
  return not === true || (isNode(not) && Object.keys(not).length === 0);
}

function intersect(factors: Alternative[][]): Alternative[] {
  return factors.reduce(
    (product, factor) =>
      product.length > 1 && product.length * factor.length > MOST_ALTERNATIVES
        ? product
        : product.flatMap((left) => factor.map((right) => [...left, ...right])),
    [[]],
  );
}
