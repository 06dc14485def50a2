import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { addLoss, isNamed, lossesOf, omit, rulesOf, someNode } from '@samewise/schema';
import { checksOf, type Def, defOf, type Schema, targetOf } from './internals.js';

export function convertUnion(
  kit: Kit<Schema>,
  { options, discriminator, inclusive, unionFallback }: Def,
): Fragment {
  const fragments = options.map(kit.convert);
  const isExclusive = inclusive === false && options.length > 1;
  const isKeyed = discriminator !== undefined && !unionFallback;
  const fragment = isKeyed
    ? kit.union(fragments, { key: discriminator })
    : kit.union(fragments, { typed: ['propertyNames', 'maxItems', 'x-positions'] });
  const { anyOf } = fragment.schema;
  if (!isExclusive || !anyOf || (kit.typeMode === 'output' && discriminator === undefined))
    return fragment;
  if (kit.purpose === 'document') return { ...fragment, schema: { oneOf: anyOf } };
  if (discriminator !== undefined) return fragment;

  // A branch that is too loose would make `oneOf` refuse, so only an exact reader may count them.
  const has = (test: (keyword: string) => boolean): boolean =>
    someNode({ anyOf }, (node) => Object.keys(node).some(test));
  const hasLoss = someNode({ anyOf }, (node) => lossesOf(node).length > 0);
  if (hasLoss || has((keyword) => keyword === '$ref' || keyword === 'x-native')) {
    return { ...fragment, schema: addLoss({ anyOf }, 'xor', 'More than one option may pass.') };
  }
  fragment.hasAmbiguousErrors = true;
  const oneOf: JSONSchema = { oneOf: anyOf, 'x-blame': 'none' };
  const isStandard = !has((keyword) => /^x-(?:checks|after)/.test(keyword));
  return {
    ...fragment,
    schema: isStandard
      ? oneOf
      : { anyOf, 'x-blame': 'none', 'x-after': { steps: [], schema: oneOf } },
  };
}

/** In an intersection, Zod refuses an undeclared key only if both sides do. */
export function convertIntersection(kit: Kit<Schema>, def: Def): Fragment {
  const sides = [def.left, def.right].map((side) => convertSide(kit, side));
  const [left, right] = sides.map(({ schema }) => schema) as [JSONSchema, JSONSchema];
  const fragment = kit.intersection(sides);
  if (kit.typeMode === 'output') return fragment;

  const merged = kit.mergeObjects(left, right);
  if (merged) return { ...fragment, schema: merged };
  const [a, b] = [open(left), open(right)];
  const schema: JSONSchema = { allOf: [a.schema, b.schema] };
  // In a plain union, an undeclared key also decides which option is meant.
  if ((a.limitsKeys && b.limitsKeys) || a.isUnsure || b.isUnsure) {
    addLoss(schema, 'intersection', 'Whether a key is allowed depends on both sides.');
  }
  return { ...fragment, schema };
}

/** The keys of a side must be seen, also where it is a definition. */
function convertSide(kit: Kit<Schema>, side: Schema): Fragment {
  const fragment = kit.convert(side);
  if (!fragment.schema.$ref) return fragment;
  const isLazy = defOf(side).type === 'lazy' && checksOf(side).length === 0;
  return kit.convertInPlace(isLazy ? targetOf(side) : side);
}

/** Copies a side without its limits on the keys of the object itself. */
function open(root: JSONSchema): { schema: JSONSchema; limitsKeys: boolean; isUnsure: boolean } {
  const found = { limitsKeys: false, isUnsure: false };
  function visit(node: JSONSchema, isInUnion: boolean): JSONSchema {
    const keyRule = node.propertyNames;
    if (node.$ref !== undefined) {
      found.isUnsure = true;
      return { 'x-reads': node };
    }
    const limits = node.additionalProperties === false || keyRule !== undefined;
    const hasBranches = node.anyOf || node.oneOf || node.allOf;
    if (!limits && !hasBranches) return node;
    found.limitsKeys ||= limits;
    found.isUnsure ||= (limits && isInUnion) || keyRule !== undefined || 'x-after' in node;
    const copy = omit(isNamed(node) ? rulesOf(node) : node, [
      'x-after',
      'oneOf',
      ...(limits ? ['additionalProperties', 'propertyNames'] : []),
    ]);
    const isPlain = node['x-blame'] !== undefined && !('key' in Object(node['x-blame']));
    found.isUnsure ||= node['x-blame'] === 'none';
    copy.anyOf = (node.anyOf ?? node.oneOf)?.map((option) =>
      visit(option as JSONSchema, isInUnion || isPlain),
    );
    copy.allOf = node.allOf?.map((member) => visit(member as JSONSchema, isInUnion));
    return copy;
  }
  return { schema: visit(root, false), ...found };
}
