// Objects that refuse undeclared keys, which Zod may forgive after all.
import {
  both,
  isNamed,
  type JSONSchema,
  omit,
  rulesOf,
  someNode,
  transform,
} from '@samewise/schema';

export function isClosed(node: JSONSchema): boolean {
  return node.additionalProperties === false;
}

export function isClosedInside(root: JSONSchema): boolean {
  return someNode(root, (node) => node !== root && (isClosed(node) || node.$ref !== undefined));
}

/** Copies a schema so that each of its objects takes any key. `lost` stands for each limit that goes. */
export function openWhole(root: JSONSchema, lost?: JSONSchema): JSONSchema {
  return transform(root, (node) => {
    if (node.$ref !== undefined) return { 'x-reads': node, ...lost };
    const { oneOf, ...rules } = isNamed(node) ? rulesOf(node) : node;
    const others = lost && { additionalProperties: lost };
    const opened = isClosed(node) ? { ...omit(rules, ['additionalProperties']), ...others } : rules;
    return oneOf ? both(opened, { anyOf: oneOf }) : opened;
  });
}
