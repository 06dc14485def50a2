import type { JSONSchema, Subschema } from './json-schema.js';
import { hasOwn } from './values.js';
import { isNode } from './walk.js';

/** The reference to a name inside a container, such as `#/$defs`. */
export function refTo(container: string, name: string): string {
  return `${container}/${encodeURIComponent(name.replace(/~/g, '~0').replace(/\//g, '~1'))}`;
}

/** The keys of a JSON Pointer, such as `/a/0`. */
export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replace(/~1/g, '/').replace(/~0/g, '~'));
}

/** The keys of a local reference; none for any other. */
export function refKeys(ref: string): string[] | undefined {
  if (ref !== '#' && !ref.startsWith('#/')) return undefined;
  try {
    return pointerKeys(decodeURIComponent(ref));
  } catch {
    // Some converters leave a `%` in a name as it is.
    return pointerKeys(ref);
  }
}

/** The schema that a local reference names in a document. */
export function resolveRef(document: JSONSchema, ref: string): Subschema | undefined {
  const found = refKeys(ref)?.reduce<unknown>(
    (parent, key) =>
      typeof parent === 'object' && parent !== null && hasOwn(parent, key)
        ? (parent as Record<string, unknown>)[key]
        : undefined,
    document,
  );
  return isNode(found) || typeof found === 'boolean' ? found : undefined;
}
