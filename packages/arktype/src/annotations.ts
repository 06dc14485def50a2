import type { JSONSchema } from '@samewise/schema';
import { asData } from '@samewise/schema';
import { basisOf } from './internals.js';
import { isBroadISO } from './keywords.js';
import type { ArkKit } from './kit.js';
import { descriptionOf } from './messages.js';
import type { Meta, Node } from './nodes.js';

const COPIED = new Set([
  'title',
  'description',
  'default',
  'examples',
  'deprecated',
  'readOnly',
  'writeOnly',
  '$comment',
  'format',
  'contentEncoding',
  'contentMediaType',
]);

/** Adds a node's metadata to a document. A validator gets none, as it would enforce `format`. */
export function annotate(schema: JSONSchema, node: Node, kit: ArkKit): JSONSchema {
  if (kit.purpose === 'validate') return schema;
  const annotations = annotationsOf(node);
  if (node.meta.jsonSchema && !node.meta.keyword) {
    return { ...annotations, ...node.meta.jsonSchema };
  }
  return kit.annotate(kit.leaf(schema), annotations).schema;
}

/** The keywords that a node's metadata stands for. */
export function annotationsOf(node: Node): JSONSchema {
  const rules = node.kind === 'intersection' ? node.refinements : [];
  const { format, contentEncoding } = rules.find(({ meta }) => meta.format || meta.contentEncoding)
    ?.meta ?? { format: undefined };
  const metas = [{ format, contentEncoding }, basisOf(node)?.meta ?? {}, node.meta];
  const annotations: JSONSchema = Object.assign({}, ...metas.map(fromMeta));
  // ArkType calls these `date-time`, but a bare year and a week date pass too.
  if (annotations.format === 'date-time' && isBroadISO(node)) delete annotations.format;
  return annotations;
}

/** Adds the default of a key or an item to its input schema, if it is always the same. */
export function withDefault(schema: JSONSchema, given: unknown, kit: ArkKit): JSONSchema {
  if (given === undefined || kit.typeMode === 'output') return schema;
  const read = typeof given === 'function' ? (given as () => unknown) : () => given;
  return kit.withDefault(kit.leaf(schema), read).schema;
}

function fromMeta(meta: Meta): JSONSchema {
  const description = descriptionOf(meta);
  return Object.fromEntries(
    Object.entries({ title: meta.label, ...meta, description })
      .filter(([key]) => COPIED.has(key) || key.startsWith('x-'))
      .map(([key, value]) => [key, asData(value)])
      .filter(([, value]) => value !== undefined),
  );
}
