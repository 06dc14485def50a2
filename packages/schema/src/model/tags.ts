import type { JSONSchema } from './json-schema.js';
import type { Loss } from './options.js';

// Tags pass from an adapter to `publish`, which removes them. They are string keys because the
// libraries' converters copy nodes through JSON.
export const LOSS_TAG = 'x-samewise-losses';
export const NAME_TAG = 'x-samewise-name';
/** On a draft: a loss of the whole conversion, which is no part of the root's definition. */
export const WHOLE_LOSS_TAG = 'x-samewise-whole-loss';

/** The losses recorded on this very node. */
export function lossesOf(node: JSONSchema): Omit<Loss, 'path'>[] {
  return (node[LOSS_TAG] as Omit<Loss, 'path'>[] | undefined) ?? [];
}

/** Records on a node that it does not carry a rule. `publish` works out the path. */
export function addLoss(node: JSONSchema, rule: string, message: string): JSONSchema {
  node[LOSS_TAG] = [...lossesOf(node), { rule, message }];
  return node;
}

/** A copy of a node with these losses in place of its own. */
export function withLosses(node: JSONSchema, losses: Omit<Loss, 'path'>[]): JSONSchema {
  const { [LOSS_TAG]: _, ...rest } = node;
  return losses.length > 0 ? { ...rest, [LOSS_TAG]: losses } : rest;
}

/** A schema that stands in for one that could not be described. */
export function undescribed(rule: string, message: string): JSONSchema {
  return { [LOSS_TAG]: [{ rule, message, undescribed: true }] };
}

/** The loss of a rule that a document states only roughly. */
export function approximation(rule: string, message: string): JSONSchema {
  return { [LOSS_TAG]: [{ rule, message, approximate: true }] };
}

/** Whether a node is emitted as a definition. */
export function isNamed(node: JSONSchema): boolean {
  return NAME_TAG in node;
}

/** Asks to emit a node as a definition. Unequal nodes with one name get distinct names. */
export function setName(node: JSONSchema, name: string): JSONSchema {
  node[NAME_TAG] = name;
  return node;
}
