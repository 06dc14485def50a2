import type { CustomMessage, JSONSchema } from '../model/json-schema.js';
import { ANNOTATIONS } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { LOSS_TAG, NAME_TAG } from '../model/tags.js';
import { someNode, transform } from '../model/walk.js';

/** Which failures of a rule a message words. By default every one, at any depth. */
export type MessageScope = Scope;

// Not exported, so that a user's declarations can spell it out.
type Scope = {
  /** Only those of these keywords, on the node itself. Use it for a node that holds other schemas. */
  keywords?: string[];
  /** With `required`: only the lack of this key. */
  key?: string;
  /** The rule's place among those of its value, from 1. The type's is 0. */
  order?: number;
  /** The library runs the rule even on a value that has failed its type. */
  always?: true;
};

/** The keywords that never fail, or only through a schema that they hold. */
const SILENT = [
  ...ANNOTATIONS,
  ...['allOf', 'if', 'then', 'else', 'properties', 'prefixItems', '$ref'],
  ...['x-blame', 'x-format', 'x-messages', 'x-null-is-absent', 'x-prefers-list', 'x-reads'],
  ...['x-typed', LOSS_TAG, NAME_TAG],
];

export function withMessage(
  { typeMode, purpose }: Mode,
  rule: JSONSchema,
  message: string | undefined,
  { keywords, key, order, always }: MessageScope = {},
): JSONSchema {
  if (message === undefined || typeMode !== 'input' || purpose !== 'validate') return rule;
  const details = {
    ...(key !== undefined && { key }),
    message,
    ...(order && { order }),
    ...(always && { always }),
  };

  function word(node: JSONSchema): JSONSchema {
    const added = Object.keys(node)
      .filter((keyword) => node[keyword] !== undefined)
      .filter((keyword) => keywords?.includes(keyword) ?? !SILENT.includes(keyword))
      .map((keyword): CustomMessage => ({ keyword, ...details }));
    if (added.length === 0) return node;
    return { ...node, 'x-messages': [...(node['x-messages'] ?? []), ...added] };
  }
  return keywords ? word(rule) : transform(rule, word);
}

/** A schema whose messages come after those of an earlier one on the same value. */
export function orderedAfter(earlier: JSONSchema, schema: JSONSchema): JSONSchema {
  const own = ordersIn(schema);
  if (own.length === 0) return schema;
  const last = ordersIn(earlier).reduce((a, b) => Math.max(a, b), -1);
  if (own.every((order) => order > last)) return schema;
  return changeMessages(schema, (each) => ({ ...each, order: (each.order ?? 0) + last + 1 }));
}

/** Whether any rule in a schema has a message. */
export function hasMessages(schema: JSONSchema): boolean {
  return someNode(schema, (node) => 'x-messages' in node);
}

/** Has the client show each message of a schema, even where another schema wants another type. */
export function alwaysShown(schema: JSONSchema): JSONSchema {
  return changeMessages(schema, (each) => ({ ...each, always: true }));
}

function changeMessages(
  schema: JSONSchema,
  change: (message: CustomMessage) => CustomMessage,
): JSONSchema {
  if (!hasMessages(schema)) return schema;
  return transform(schema, (node) => {
    const messages = node['x-messages']?.map(change);
    return messages ? { ...node, 'x-messages': messages } : node;
  });
}

function ordersIn(schema: JSONSchema): number[] {
  const orders: number[] = [];
  someNode(schema, (node) => {
    for (const { order = 0 } of node['x-messages'] ?? []) orders.push(order);
    return false;
  });
  return orders;
}
