import { constrain } from './constrain.js';
import type { JSONSchema } from './json-schema.js';
import { LOSS_TAG, NAME_TAG } from './tags.js';
import { asNode, isNode, omit } from './walk.js';

/** Keywords that describe a value, and refuse none. */
export const ANNOTATIONS: readonly string[] = [
  'title',
  'description',
  'examples',
  'deprecated',
  'default',
  'readOnly',
  'writeOnly',
];

/** A schema that no value passes. */
export function never(): JSONSchema {
  return { not: {} };
}

/** A new node that demands what two do. The second's annotations win. */
export function both(first: JSONSchema, second: JSONSchema): JSONSchema {
  if (Object.keys(second).length === 0) return first;
  if (Object.keys(first).length === 0) return second;
  const [node, added] = [editable(first), editable(second)];
  const rules = omit(added, ANNOTATIONS);
  Object.assign(node, omit(added, Object.keys(rules)));

  const [held, later] = [node['x-after'], rules['x-after']];
  const hasSameSteps = held && later && JSON.stringify(held.steps) === JSON.stringify(later.steps);
  // A step fails for the earlier rule, so only a message of the later one keeps them apart.
  const isWorded = rules['x-messages']?.some(({ keyword }) => keyword === 'x-after');
  if (hasSameSteps && !isWorded) {
    node['x-after'] = { ...held, schema: both(asNode(held.schema), asNode(later.schema)) };
    delete rules['x-after'];
  }
  // A union and its `x-blame` belong together.
  const isRival = (node.anyOf || node.oneOf) && (rules.anyOf || rules.oneOf);
  if (!isRival) return constrain(node, rules);
  return constrain(node, { allOf: [omit(rules, [LOSS_TAG])], [LOSS_TAG]: rules[LOSS_TAG] });
}

/** A copy to add keywords to. A named node stays as it is, inside it. */
export function editable(node: JSONSchema): JSONSchema {
  return NAME_TAG in node ? { allOf: [node] } : { ...node };
}

/** The words of a node that still hold once its value has been changed. */
export function annotationsOf({ title, description, deprecated }: JSONSchema): JSONSchema {
  return {
    ...(title && { title }),
    ...(description && { description }),
    ...(deprecated && { deprecated }),
  };
}

/** A copy of a node without its annotations and its name. */
export function rulesOf(node: JSONSchema): JSONSchema {
  return omit(node, [...ANNOTATIONS, NAME_TAG]);
}

/** Whether every value passes a node, and no rule was lost on it. */
export function isOpen(node: JSONSchema): boolean {
  return Object.keys(node).every((keyword) => ANNOTATIONS.includes(keyword));
}

/** Whether every value passes a node. */
export function demandsNothing(node: JSONSchema): boolean {
  return isOpen(omit(node, [LOSS_TAG]));
}

/** Whether no value passes a node, on its face. */
export function isNever({ not }: JSONSchema): boolean {
  return not === true || (isNode(not) && Object.keys(not).length === 0);
}
