import type { JSONSchema, Kind, Subschema } from '../model/json-schema.js';
import { ANNOTATIONS, isNever } from '../model/nodes.js';
import { asNode } from '../model/walk.js';

/** What the schemas of one document are read with. */
export interface Scope {
  resolve(ref: string): Subschema | undefined;
  /** Whether `x-reads` stands in for its node, as it does for a reader of text. */
  isReading: boolean;
}

const SPELLED_OUT = ['$ref', 'allOf', 'anyOf', 'oneOf', 'x-blame'];
const UNREAD = /* @__PURE__ */ SPELLED_OUT.concat(ANNOTATIONS, 'x-null-is-absent');

/** Intersected unions multiply. Past this many, one more is left out, which only loosens. */
const MOST_ALTERNATIVES = 1024;

/**
 * Spells out the references, unions and intersections at the top of some schemas that all apply.
 * Each result is one way to satisfy them: nodes that apply at once, the outermost first.
 */
export function spellOut(all: JSONSchema[], scope: Scope, open: JSONSchema[] = []): JSONSchema[][] {
  return intersect(
    all.map((node) => {
      if (open.includes(node) || isNever(node)) return [];
      const inside = (schemas: Subschema[]): JSONSchema[][] =>
        spellOut(schemas.map(asNode), scope, [...open, node]);
      if (scope.isReading && node['x-reads']) return inside([node['x-reads']]);

      const factors = addsNothing(node, scope) ? [] : [[[node]]];
      if (node.$ref !== undefined) factors.push(inside([scope.resolve(node.$ref) ?? true]));
      if (node.allOf) factors.push(inside(node.allOf));
      for (const options of [node.anyOf, node.oneOf]) {
        if (options) factors.push(options.flatMap((option) => inside([option])));
      }
      return intersect(factors);
    }),
  );
}

/** Without such a node, every use of a definition has the same form, and is worked out once. */
function addsNothing(node: JSONSchema, { isReading }: Scope): boolean {
  const ignored = isReading ? UNREAD : SPELLED_OUT;
  const keywords = Object.keys(node);
  return keywords.length > 0 && keywords.every((keyword) => ignored.includes(keyword));
}

/** The only values that some nodes allow together, if they list them. */
export function valuesOf(nodes: JSONSchema[]): unknown[] | undefined {
  return common(nodes.map((node) => ('const' in node ? [node.const] : node.enum)));
}

/** The kinds of value that some nodes allow together, if they say. */
export function kindsOf(nodes: JSONSchema[]): Kind[] | undefined {
  const stated = nodes.map(
    ({ type }) => type && [type].flat().map((name) => (name === 'integer' ? 'number' : name)),
  );
  const kinds = common<Kind>([...stated, valuesOf(nodes)?.map(kindOf)]);
  const native = nodes.find((node) => node['x-native'])?.['x-native'];
  if (native) return replaceKind(kinds, native === 'file' ? 'object' : 'string', native);
  const isBinary = nodes.some(({ format }) => format === 'binary');
  return isBinary ? replaceKind(kinds, 'string', 'file') : kinds;
}

/** Puts a kind that JSON lacks in the place of the one that carries it. */
function replaceKind(kinds: Kind[] | undefined, carrier: Kind, native: Kind): Kind[] {
  return (kinds ?? [carrier]).map((kind) => (kind === carrier ? native : kind));
}

/** The kind of a JSON value. */
export function kindOf(value: unknown): Kind {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : (typeof value as Kind);
}

/** What all of the lists that are given hold. */
function common<Item>(lists: (Item[] | undefined)[]): Item[] | undefined {
  const [first, ...others] = lists.filter((list) => list !== undefined);
  const isInAll = (item: Item): boolean =>
    others.every((list) => list.some((other) => isEqual(item, other)));
  return first && [...new Set(first)].filter(isInAll);
}

/** Whether two JSON values are equal, whatever the order of their keys. */
function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || kindOf(a) !== kindOf(b)) return false;
  const left = Object.entries(a as object);
  const right = new Map(Object.entries(b as object));
  return left.length === right.size && left.every(([key, value]) => isEqual(value, right.get(key)));
}

function intersect(factors: JSONSchema[][][]): JSONSchema[][] {
  let product: JSONSchema[][] = [[]];
  for (const factor of factors) {
    if (product.length > 1 && product.length * factor.length > MOST_ALTERNATIVES) continue;
    product = product.flatMap((left) => factor.map((right) => [...left, ...right]));
  }
  return product;
}
