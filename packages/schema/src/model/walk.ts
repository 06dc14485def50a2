import type { JSONSchema, Subschema } from './json-schema.js';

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

/** Calls `visit` with each direct child. Every pass over JSON Schema builds on this. */
export function forEachChild(node: JSONSchema, visit: ChildVisitor<void>): void {
  for (const keyword in node) {
    const value = node[keyword];
    if (typeof value !== 'object' || value === null) continue;
    if (keyword === 'x-after') {
      const { schema } = value as JSONSchema;
      if (isNode(schema)) visit(schema, keyword, 'schema');
    } else if (APPLICATORS.has(keyword) && isNode(value)) {
      visit(value, keyword);
    } else if (APPLICATORS.has(keyword) || (DICTIONARIES.has(keyword) && isNode(value))) {
      const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
      for (const [key, child] of entries) if (isNode(child)) visit(child, keyword, key);
    }
  }
}

/** Copies a node with each direct child replaced. */
export function mapChildren(node: JSONSchema, replace: ChildVisitor<Subschema>): JSONSchema {
  const copy = { ...node };
  forEachChild(node, (child, keyword, key) => {
    const replaced = replace(child, keyword, key);
    const holder = node[keyword] as object;
    if (key === undefined) copy[keyword] = replaced;
    else {
      if (copy[keyword] === holder)
        copy[keyword] = Array.isArray(holder) ? [...holder] : { ...holder };
      (copy[keyword] as Record<string, Subschema>)[key] = replaced;
    }
  });
  return copy;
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

/** Copies a node without the keywords whose value is `undefined`. */
export function withoutUndefined(node: JSONSchema): JSONSchema {
  return omit(
    node,
    Object.keys(node).filter((keyword) => node[keyword] === undefined),
  );
}

/** Copies a node without some keywords. */
export function omit(node: JSONSchema, keywords: readonly string[]): JSONSchema {
  if (!keywords.some((keyword) => keyword in node)) return { ...node };
  return Object.fromEntries(Object.entries(node).filter(([key]) => !keywords.includes(key)));
}
