import type { CustomMessage, JSONSchema } from '../model/json-schema.js';
import { ANNOTATIONS } from '../model/nodes.js';
import type { Mode } from '../model/options.js';
import { LOSS_TAG, NAME_TAG } from '../model/tags.js';
import { transform } from '../model/walk.js';

/** Which failures of a rule a message words. By default every one, at any depth. */
export interface MessageScope {
  /** Only those of these keywords, on the node itself. Use it for a node that holds other schemas. */
  keywords?: string[];
  /** With `required`: only the lack of this key. */
  key?: string;
  /** The rule's place among those of its value, from 1. The type's is 0. */
  order?: number;
  /** The library runs the rule even on a value that has failed its type. */
  always?: true;
}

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
