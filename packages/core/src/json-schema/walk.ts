import type { JSONSchema, Subschema } from './model.js';

/** Keywords that hold a schema or a list of them, in any draft. All others hold data. */
const APPLICATORS = new Set([
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'if',
  'then',
  'else',
  'prefixItems',
  'items',
  'additionalItems',
  'unevaluatedItems',
  'contains',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'contentSchema',
  'x-reads',
]);

/** Keywords that hold definitions by name. */
export const CONTAINERS: readonly string[] = ['$defs', 'definitions', 'x-definitions'];

/** Keywords that hold schemas by name. */
const DICTIONARIES = new Set([
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  ...CONTAINERS,
]);

type ChildVisitor<Result> = (child: JSONSchema, keyword: string, key?: string | number) => Result;

/** Whether a value is a schema object, and so no boolean schema or list. */
export function isNode(value: unknown): value is JSONSchema {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A schema as an object: `true` is `{}`, and `false` is `{ not: {} }`. */
export function asNode(schema: Subschema): JSONSchema {
  if (typeof schema !== 'boolean') return schema;
  return schema ? {} : { not: {} };
}

/** Copies a node with each direct child replaced. Every pass over JSON Schema builds on this. */
export function mapChildren(node: JSONSchema, replace: ChildVisitor<Subschema>): JSONSchema {
  const copy = { ...node };
  for (const [keyword, value] of Object.entries(node)) {
    const map = (child: unknown, key?: string | number): unknown =>
      isNode(child) ? replace(child, keyword, key) : child;
    if (APPLICATORS.has(keyword)) {
      copy[keyword] = Array.isArray(value) ? value.map(map) : map(value);
    } else if (DICTIONARIES.has(keyword) && isNode(value)) {
      const entries = Object.entries(value).map(([key, child]) => [key, map(child, key)]);
      copy[keyword] = Object.fromEntries(entries);
    } else if (keyword === 'x-after' && isNode(value)) {
      copy[keyword as string] = { ...value, schema: map(value.schema) };
    }
  }
  return copy;
}

/** Calls `visit` with each direct child. */
export function forEachChild(node: JSONSchema, visit: ChildVisitor<void>): void {
  mapChildren(node, (child, keyword, key) => {
    visit(child, keyword, key);
    return child;
  });
}

/** Copies a tree, children first. `change` gets a fresh copy of each node, and may edit it. */
export function transform(node: JSONSchema, change: (copy: JSONSchema) => JSONSchema): JSONSchema {
  return change(mapChildren(node, (child) => transform(child, change)));
}

/** Whether any node of a tree passes a test. With `resolve`, references are followed. */
export function someNode(
  root: Subschema,
  test: (node: JSONSchema) => boolean,
  resolve?: (ref: string) => Subschema | undefined,
): boolean {
  // A set's iterator also meets what is added on the way.
  const nodes = new Set<Subschema | undefined>([root]);
  for (const node of nodes) {
    if (!isNode(node)) continue;
    if (test(node)) return true;
    if (typeof node.$ref === 'string') nodes.add(resolve?.(node.$ref));
    forEachChild(node, (child) => nodes.add(child));
  }
  return false;
}

/** Copies a node without some keywords. */
export function omit(node: JSONSchema, keywords: readonly string[]): JSONSchema {
  return Object.fromEntries(Object.entries(node).filter(([key]) => !keywords.includes(key)));
}
