import type { JSONSchema, Subschema } from '@samewise/schema';

/**
 * Whether every object that passes `first` lacks a key that `second` requires, or has it with the
 * wrong type or literal. To Zod, `second` is then not the option that was meant.
 */
export function rulesOut(first: JSONSchema, second: JSONSchema): boolean {
  if (first.type !== 'object' || second.type !== 'object') return false;
  const own = new Map(Object.entries(first.properties ?? {}));
  const isClosed = first.additionalProperties === false && !first.patternProperties;
  return (second.required ?? []).some((key) => {
    const member = own.get(key);
    return member === undefined ? isClosed : differ(member, second.properties?.[key] ?? true);
  });
}

/** Whether a test holds for each pair of different items, in either order. */
export function everyPair<Item>(items: Item[], test: (a: Item, b: Item) => boolean): boolean {
  return items.every((a, i) => items.every((b, j) => i === j || test(a, b)));
}

function differ(a: Subschema, b: Subschema): boolean {
  if (typeof a === 'boolean' || typeof b === 'boolean') return false;
  return sharesNone(literalsOf(a), literalsOf(b)) || sharesNone(typesOf(a), typesOf(b));
}

function sharesNone(a: unknown[] | undefined, b: unknown[] | undefined): boolean {
  return a !== undefined && b !== undefined && !a.some((each) => b.includes(each));
}

function literalsOf(node: JSONSchema): unknown[] | undefined {
  return node.const === undefined ? node.enum : [node.const];
}

function typesOf({ type }: JSONSchema): string[] | undefined {
  return type && [type].flat().map((name) => (name === 'integer' ? 'number' : name));
}
