import { type JSONSchema, type Subschema, someNode } from '@samewise/schema';
import { pointerKeys } from '@samewise/schema/internal';

export type Definitions = Record<string, Subschema>;

/** The name of the definition that a reference points to, unless it points elsewhere. */
export function definitionNameOf(ref: string | undefined, all: Definitions): string | undefined {
  if (!ref?.startsWith('#/$defs/')) return undefined;
  const [, name, deeper] = pointerKeys(decodeURIComponent(ref.slice(1))).map(String);
  return name !== undefined && deeper === undefined && Object.hasOwn(all, name) ? name : undefined;
}

/** The names of the definitions that some schemas lead to, in the order in which they are met. */
export function reachableFrom(schemas: Subschema[], all: Definitions): Set<string> {
  const names = new Set<string>();
  function note({ $ref }: JSONSchema): false {
    const name = definitionNameOf($ref, all);
    if (name !== undefined) names.add(name);
    return false;
  }
  for (const schema of schemas) someNode(schema, note);
  // A set's iterator also meets what is added on the way.
  for (const name of names) someNode(all[name] as Subschema, note);
  return names;
}
