import {
  type Flow,
  foldObjects,
  intersection,
  isBareObject,
  mergeOutputs,
  typedUnion,
  union,
  type Walker,
} from '@samewise/core/flow';
import {
  addLoss,
  asNode,
  isNode,
  type JSONSchema,
  LOSS_TAG,
  NAME_TAG,
  omit,
  someNode,
} from '@samewise/core/internal';
import type { Def, Schema } from './internals.js';

export function unionFlow(
  walker: Walker<Schema>,
  { options, discriminator, inclusive, unionFallback }: Def,
): Flow {
  const flows = options.map(walker.flowOf);
  const isExclusive = inclusive === false && options.length > 1;
  const isKeyed = discriminator !== undefined && !unionFallback;
  const flow = isKeyed
    ? union(flows, { key: discriminator })
    : typedUnion(flows, ['propertyNames', 'maxItems', 'x-positions']);
  const { anyOf } = flow.schema;
  if (!isExclusive || !anyOf || (walker.typeMode === 'output' && discriminator === undefined))
    return flow;
  if (walker.purpose === 'document') return { ...flow, schema: { oneOf: anyOf } };
  if (discriminator !== undefined) return flow;

  // A branch that is too loose would make `oneOf` refuse, so only an exact reader may count them.
  const has = (test: (keyword: string) => boolean): boolean =>
    someNode({ anyOf }, (node) => Object.keys(node).some(test));
  if (has((keyword) => [LOSS_TAG, '$ref', 'x-native'].includes(keyword))) {
    return { ...flow, schema: addLoss({ anyOf }, 'xor', 'More than one option may pass.') };
  }
  flow.isMurky = true;
  const oneOf: JSONSchema = { oneOf: anyOf, 'x-blame': 'none' };
  const isStandard = !has((keyword) => /^x-(?:checks|after)/.test(keyword));
  return {
    ...flow,
    schema: isStandard
      ? oneOf
      : { anyOf, 'x-blame': 'none', 'x-after': { steps: [], schema: oneOf } },
  };
}

/** In an intersection, Zod refuses an undeclared key only if both sides do. */
export function intersectionFlow(walker: Walker<Schema>, def: Def): Flow {
  const sides = [walker.flowOf(def.left), walker.flowOf(def.right)];
  const [left, right] = sides.map(({ schema }) => schema) as [JSONSchema, JSONSchema];
  const flow = intersection(sides);
  if (walker.typeMode === 'output') return { ...flow, schema: mergeOutputs(left, right) };

  const isFoldable = (node: JSONSchema): boolean =>
    isBareObject(node) && !isNode(node.additionalProperties);
  if (isFoldable(left) && isFoldable(right)) {
    const isClosed = left.additionalProperties === false && right.additionalProperties === false;
    const folded = foldObjects(left, right, (a, b) => ({ allOf: [a, b] }));
    return { ...flow, schema: { ...folded, ...(isClosed && { additionalProperties: false }) } };
  }
  const [a, b] = [open(left), open(right)];
  const schema: JSONSchema = { allOf: [a.schema, b.schema] };
  // In a plain union, an undeclared key also decides which option is meant.
  if ((a.limitsKeys && b.limitsKeys) || a.isUnsure || b.isUnsure) {
    addLoss(schema, 'intersection', 'Whether a key is allowed depends on both sides.');
  }
  return { ...flow, schema };
}

/** Copies a side without its limits on the keys of the object itself. */
function open(root: JSONSchema): { schema: JSONSchema; limitsKeys: boolean; isUnsure: boolean } {
  const found = { limitsKeys: false, isUnsure: false };
  function visit(node: JSONSchema, isInUnion: boolean): JSONSchema {
    const keyRule = node.propertyNames;
    if (node.$ref !== undefined) {
      found.isUnsure = true;
      return {};
    }
    const limits = node.additionalProperties === false || keyRule !== undefined;
    const hasBranches = node.anyOf || node.oneOf || node.allOf;
    if (!limits && !hasBranches) return node;
    found.limitsKeys ||= limits;
    found.isUnsure ||= (limits && isInUnion) || keyRule !== undefined || 'x-after' in node;
    const copy = omit(node, [
      NAME_TAG,
      'x-after',
      'oneOf',
      ...(limits ? ['additionalProperties', 'propertyNames'] : []),
    ]);
    const isPlain = node['x-blame'] !== undefined && !('key' in Object(node['x-blame']));
    found.isUnsure ||= node['x-blame'] === 'none';
    copy.anyOf = (node.anyOf ?? node.oneOf)?.map((option) =>
      visit(asNode(option), isInUnion || isPlain),
    );
    copy.allOf = node.allOf?.map((member) => visit(asNode(member), isInUnion));
    return copy;
  }
  return { schema: visit(root, false), ...found };
}
