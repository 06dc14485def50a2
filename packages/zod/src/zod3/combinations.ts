import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { addLoss, both, someNode } from '@samewise/schema';
import { convertChild } from './absence.js';
import type { Schema } from './internals.js';
import { messageOf, withTypeMessage } from './messages.js';

export function convertUnion(kit: Kit<Schema>, schema: Schema): Fragment {
  const { options } = schema._def;
  const fragments = options.map((option) => convertChild(kit, option));
  return withTypeMessage(kit, schema, kit.union(fragments, blameOf(options)), ['anyOf']);
}

/** Zod reports inside the first option that fails only its rules, and else at the union. */
function blameOf(options: Schema[]): JSONSchema['x-blame'] {
  const areStrings = options.every(({ _def }) => _def.typeName === 'ZodString' && !_def.coerce);
  if (!areStrings) return { typed: ['x-after'] };
  const otherwise = { issuePath: [], isWorded: true };
  return { paths: [], decision: { path: [], by: 'type', cases: [['string', 0]], otherwise } };
}

export function convertDiscriminatedUnion(kit: Kit<Schema>, schema: Schema): Fragment {
  const { options, discriminator: key } = schema._def;
  const fragment = kit.union(options.map(kit.convert), { key });
  const { anyOf } = fragment.schema;
  let node = anyOf && kit.purpose === 'document' ? { oneOf: anyOf } : fragment.schema;

  const wrongTag = messageOf(kit, schema, 'invalid_union_discriminator');
  node = kit.withMessage(node, wrongTag, { keywords: ['anyOf'] });
  const wrongType = messageOf(kit, schema, 'invalid_type');
  if (wrongType !== undefined) node = both(node, kit.withMessage({ type: 'object' }, wrongType));

  const tags = options.map((option) => option._def.shape()[key] as Schema);
  if (kit.typeMode === 'input' && tags.some((tag) => kit.convert(tag).rewrites)) {
    const message = 'The option is chosen before a default or a function changes its tag.';
    node = both(node, addLoss({}, 'discriminatedUnion', message));
  }
  return { ...fragment, schema: node };
}

/** Each side judges the value alone, so a strict one refuses the keys of the other. */
export function convertIntersection(kit: Kit<Schema>, { _def: def }: Schema): Fragment {
  const [left, right] = [convertChild(kit, def.left), convertChild(kit, def.right)];
  const fragment = kit.intersection([left, right]);
  if (kit.typeMode === 'output') return fragment;
  const isStrict = [left, right].some(({ schema }) => schema.additionalProperties === false);
  const merged = isStrict ? undefined : kit.mergeObjects(left.schema, right.schema);
  const node = merged ?? fragment.schema;
  const mayDiffer = fragment.rewrites || someNode(node, ({ $ref }) => $ref !== undefined);
  const lost = addLoss({}, 'intersection', 'Both sides must give the same result.');
  return { ...fragment, schema: mayDiffer ? both(node, lost) : node };
}
