import { constrain, type JSONSchema } from '@samewise/schema';
import {
  HAS_SURROGATE,
  isNode,
  nativeSchema,
  omit,
  resolveRef,
  transform,
} from '@samewise/schema/internal';

/** A manifest holds only `validate` schemas. This says in plain keywords what they say in ours. */
export function asDocument(root: JSONSchema): JSONSchema {
  return transform(root, (node) => inPlainKeywords(withoutNesting(node, root)));
}

function inPlainKeywords(original: JSONSchema): JSONSchema {
  const { 'x-reads': reads, 'x-native': native, if: condition, else: otherwise } = original;
  const node = omit(original, ['x-form']);
  if (native) return { ...omit(node, ['pattern']), ...nativeSchema(native, 'document') };
  if (reads) return { ...omit(node, ['type', 'anyOf']), ...reads };
  const isLength = (condition as JSONSchema | undefined)?.pattern === HAS_SURROGATE;
  return isLength ? constrain(omit(node, ['if', 'else']), otherwise as JSONSchema) : node;
}

/** `@ValidateNested` takes an object, or lists of it to any depth. A model is told the one meant. */
function withoutNesting(node: JSONSchema, root: JSONSchema): JSONSchema {
  const { $ref } = node;
  if (!$ref || !/OrList\d*$/.test($ref)) return node;
  const target = resolveRef(root, $ref);
  const [one, list] = (isNode(target) && target.anyOf) || [];
  if (!isNode(one) || !isNode(list) || !isNode(list.items) || list.items.$ref !== $ref) return node;
  const meant: JSONSchema = node['x-prefers-list'] ? { type: 'array', items: one } : one;
  return { ...omit(node, ['$ref']), ...meant };
}
