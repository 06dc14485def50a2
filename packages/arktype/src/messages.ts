import { type JSONSchema, omit, transform } from '@samewise/schema';
import { copyOf, supportOf } from './copy.js';
import { nodeOf } from './internals.js';
import { isStockISOMessage } from './iso.js';
import { type ArkKit, hasMessages } from './kit.js';
import type { Meta, Node, Property } from './nodes.js';

export type MessageScope = Parameters<ArkKit['withMessage']>[2];

/** A node that can fail. Its kind is the code of its error. */
interface Failing {
  kind: string;
  meta: Meta;
}

/** How far apart the orders of two stages are: more than any type has rules. */
export const STAGE = 100;

/** Gives a rule the message that ArkType shows for it, if that is the author's and constant. */
export function word(
  rule: JSONSchema,
  node: Failing,
  kit: ArkKit,
  scope?: MessageScope,
): JSONSchema {
  return kit.withMessage(rule, messageOf(node, kit), scope);
}

/** The author's message for a failure: the node's own, that of its code, or what it `must be`. */
export function messageOf({ kind, meta }: Failing, kit: ArkKit): string | undefined {
  if (kit.purpose === 'document' || kit.typeMode === 'output') return undefined;
  const message = meta.message ?? nodeOf(kit.root).$.cfg[kind]?.message;
  if (typeof message === 'string') return isStockISOMessage(message) ? undefined : message;
  if (meta.message !== undefined) return undefined;
  const expected = meta.expected ?? descriptionOf(meta);
  return phrase(kind, { ...meta, expected }, kit);
}

/** The author's message for a key that is missing. ArkType 3 takes it from the key's type. */
export function missingMessageOf({ meta, value }: Property, kit: ArkKit): string | undefined {
  const { message, label } = value.meta;
  const isInherited = typeof message === 'string' && supportOf(value) !== 'older';
  const inherited = {
    message: isInherited ? message : undefined,
    description: missingDescriptionOf(value),
    actual: 'missing',
    label,
  };
  return messageOf({ kind: 'required', meta: { ...inherited, ...meta } }, kit);
}

/** Lists a schema's messages after those of an earlier stage. A client does so itself under `x-after`. */
export function asLaterStage(schema: JSONSchema): JSONSchema {
  if (!hasMessages(schema)) return schema;
  const shifted = transform(omit(schema, ['x-after']), (node) => {
    const later = node['x-messages']?.map((each) => ({
      ...each,
      order: (each.order ?? 0) + STAGE,
    }));
    return later ? { ...node, 'x-messages': later } : node;
  });
  return { ...schema, ...shifted };
}

/** The description that the author gave. That of a keyword is ArkType's own. */
export function descriptionOf({ keyword, description }: Meta): unknown {
  return keyword === undefined ? description : undefined;
}

/** A type with no description of its own has that of what it takes. */
function missingDescriptionOf(node: Node): unknown {
  // Beside `expected`, ArkType no longer takes a description for the author's.
  if (node.meta.expected !== undefined) return undefined;
  const own = descriptionOf(node.meta);
  if (own !== undefined) return own;
  if (node.kind === 'morph') return missingDescriptionOf(node.in);
  if (node.kind === 'alias') return missingDescriptionOf(node.resolution);
  return node.kind === 'intersection' && node.basis ? descriptionOf(node.basis.meta) : undefined;
}

/** ArkType 3's English sentence around the author's words. That of ArkType 2 quotes the value. */
function phrase(code: string, meta: Meta, kit: ArkKit): string | undefined {
  const { expected, actual = '', label } = meta;
  if (typeof expected !== 'string' || typeof actual !== 'string') return undefined;
  if (!hasStockWording(code, kit)) return undefined;
  const subject = label === undefined ? '' : `${label} `;
  return `${subject}must be ${expected}${actual && ` (was ${actual})`}`;
}

function hasStockWording(code: string, kit: ArkKit): boolean {
  const root = nodeOf(kit.root);
  const { cfg } = root.$;
  const stock = copyOf(root).registry.defaultConfig;
  if (supportOf(root) !== 'exact' || cfg.locale !== stock?.locale) return false;
  const slots = ['expected', 'actual', 'message'] as const;
  return slots.every((slot) => cfg[code]?.[slot] === stock?.[code]?.[slot]);
}
