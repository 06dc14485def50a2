import { toJSONValue } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { editable, isPlainObject } from '@samewise/schema/internal';
import { basisOf, type Meta, type Node } from './internals.js';
import { isBroadISO } from './keywords.js';
import { type ArkKit, isEmpty } from './kit.js';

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
export function annotate(schema: JSONSchema, node: Node, { purpose }: ArkKit): JSONSchema {
  if (purpose === 'validate') return schema;
  const annotations = annotationsOf(node);
  if (node.meta.jsonSchema && !node.meta.keyword) {
    return { ...annotations, ...node.meta.jsonSchema };
  }
  return isEmpty(annotations) ? schema : { ...editable(schema), ...annotations };
}

/** The keywords that a node's metadata stands for. */
export function annotationsOf(node: Node): JSONSchema {
  const rules = node.kind === 'intersection' ? node.refinements : [];
  const { format, contentEncoding } = rules.find(({ meta }) => meta.format || meta.contentEncoding)
    ?.meta ?? { format: undefined };
  const metas = [{ format, contentEncoding }, basisOf(node)?.meta ?? {}, node.meta];
  const annotations: JSONSchema = Object.assign({}, ...metas.map(fromMeta));
  // ArkType calls these `date-time`, but a bare year and a week date pass too.
  if (annotations.format === 'date-time' && rules.some(isBroadISO)) delete annotations.format;
  return annotations;
}

/** Adds the default of a key or an item to its input schema, if it is always the same. */
export function withDefault(schema: JSONSchema, given: unknown, kit: ArkKit): JSONSchema {
  if (kit.typeMode === 'output') return schema;
  // Only a document is worth a call to the user's function.
  const isCalled = typeof given === 'function' && kit.purpose === 'document';
  const value = asJSON(isCalled ? steadyResult(given as () => unknown) : given);
  return value === undefined ? schema : { ...editable(schema), default: value };
}

/** A value as it travels, if it can. */
export function asJSON(value: unknown): unknown {
  try {
    return toJSONValue(value);
  } catch {
    return undefined;
  }
}

function fromMeta(meta: Meta): JSONSchema {
  // A keyword's description, such as "an email address", is the wording of its error.
  const description = meta.keyword === undefined ? meta.description : undefined;
  return Object.fromEntries(
    Object.entries({ title: meta.label, ...meta, description })
      .filter(([key]) => COPIED.has(key) || key.startsWith('x-'))
      .map(([key, value]) => [key, asJSON(value)])
      .filter(([, value]) => value !== undefined),
  );
}

/** Lists and objects must come from a function. Any other value does so because it varies. */
function steadyResult(make: () => unknown): unknown {
  try {
    const value = make();
    const isContainer = Array.isArray(value) || isPlainObject(value);
    const text = JSON.stringify(asJSON(value));
    return isContainer && text === JSON.stringify(asJSON(make())) ? value : undefined;
  } catch {
    return undefined;
  }
}
