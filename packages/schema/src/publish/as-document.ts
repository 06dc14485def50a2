import { constrain, HAS_SURROGATE } from '../model/constrain.js';
import type { JSONSchema } from '../model/json-schema.js';
import { nativeSchema } from '../model/native.js';
import { omit } from '../model/walk.js';

/** Says in plain keywords what one node of a `validate` schema says in ours. */
export function inPlainKeywords(original: JSONSchema): JSONSchema {
  const { 'x-reads': reads, 'x-native': native, if: condition, else: otherwise } = original;
  const node = omit(original, ['x-form']);
  if (native) return { ...omit(node, ['pattern']), ...nativeSchema(native, 'document') };
  if (reads) return { ...omit(node, ['type', 'anyOf']), ...reads };
  const isLength = (condition as JSONSchema | undefined)?.pattern === HAS_SURROGATE;
  return isLength ? constrain(omit(node, ['if', 'else']), otherwise as JSONSchema) : node;
}
