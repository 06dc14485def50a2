import type { JSONSchema, Subschema } from '@samewise/schema';
import { omit, transform } from '@samewise/schema';
import { isPlainObject, publish, resolveRef } from '@samewise/schema/internal';
import type { Ajv } from 'ajv';

/**
 * Keywords that refuse nothing. Ajv writes `$id` into a comment as it is, registers anchors, and
 * gives a promise for `$async`. Data that holds such a key misleads it in the same ways.
 */
const UNCHECKED = [
  '$schema',
  '$id',
  '$anchor',
  '$dynamicAnchor',
  '$recursiveAnchor',
  '$vocabulary',
  '$async',
  '$comment',
  '$defs',
  'definitions',
  'contentSchema',
  'default',
  'examples',
  'title',
  'description',
];

/**
 * A schema as Ajv can be trusted with it: in draft 2020-12, with no address to look up or to claim,
 * and with its definitions numbered, so that no name of the user's is read as a URI.
 */
export function toAjvSchema(schema: JSONSchema, ajv: Ajv): JSONSchema {
  const { schema: document } = publish(schema, { target: 'draft-2020-12', purpose: 'validate' });
  const numbers = new Map<Subschema, number>();

  function link(ref: string): string {
    const target = resolveRef(document, ref);
    if (target === undefined) return ref;
    if (target === document) return '#';
    if (!numbers.has(target)) numbers.set(target, numbers.size);
    return `#/$defs/${numbers.get(target)}`;
  }

  /** Ajv takes any object under a keyword that it does not know for a schema. */
  function isStray([keyword, value]: [string, unknown]): boolean {
    return !ajv.RULES.keywords[keyword] && isPlainObject(value) && keyword !== 'x-blame';
  }

  function clean(node: JSONSchema): JSONSchema {
    const strays = Object.entries(node)
      .filter(isStray)
      .map(([keyword]) => keyword);
    // Ajv would take `toString` for a format, since it looks them up in an object.
    if (String(node.format) in Object.prototype) strays.push('format');
    const kept = omit(node, [...UNCHECKED, ...strays]);
    if (typeof kept.$ref === 'string') kept.$ref = link(kept.$ref);
    return kept;
  }

  const root = transform(document, clean);
  const definitions: Subschema[] = [];
  // The loop also meets the definitions that it adds.
  for (const target of numbers.keys()) {
    definitions.push(isPlainObject(target) ? transform(target, clean) : target);
  }
  return definitions.length > 0
    ? { ...root, $defs: Object.fromEntries(definitions.entries()) }
    : root;
}
