import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { addLoss, both, isNamed, lossesOf, omit, rulesOf, withLosses } from '@samewise/schema';
import { isClosed, isClosedInside, openWhole } from './closed.js';
import { everyPair, rulesOut } from './disjoint.js';
import { checksOf, type Def, defOf, type Schema, targetOf } from './internals.js';
import { has } from './version.js';

const DEPENDS = 'Whether a key is allowed depends on both sides.';

/** In an intersection, Zod refuses an undeclared key only if both sides do. */
export function convertIntersection(kit: Kit<Schema>, def: Def, intersection: Schema): Fragment {
  const sides = [def.left, def.right].map((side) => convertSide(kit, side));
  const fragment = kit.intersection(sides.map(withLostStage));
  if (kit.typeMode === 'output') return fragment;
  // The kit wraps the sides in `x-reads` where no value has the types of both.
  const { 'x-reads': reads, allOf: [wrapped] = [] } = fragment.schema;
  const whole = reads ? (wrapped as JSONSchema) : fragment.schema;
  const joined = joinSides(kit, def, intersection, whole.allOf as [JSONSchema, JSONSchema]);
  const schema = both(joined, withLosses({}, lossesOf(whole)));
  return { ...fragment, schema: reads ? { allOf: [schema], 'x-reads': reads } : schema };
}

function joinSides(
  kit: Kit<Schema>,
  def: Def,
  intersection: Schema,
  [left, right]: [JSONSchema, JSONSchema],
): JSONSchema {
  if (!has(intersection, 'forgivesKeys')) {
    const merged = isClosed(left) || isClosed(right) ? undefined : kit.mergeObjects(left, right);
    return merged ?? { allOf: [left, right] };
  }
  if (!has(intersection, 'continuesAfterKeys') && [left, right].some(isClosedInside)) {
    const schema = join(kit, openWhole(left), openWhole(right));
    return both(schema, addLoss({}, 'intersection', DEPENDS));
  }
  const distributed =
    distribute(kit, def.left, left, right) ?? distribute(kit, def.right, right, left);
  return distributed ?? join(kit, left, right);
}

/** What a lost stage of a pipe asks of the members is not told apart from the other side's rules. */
function withLostStage(side: Fragment): Fragment {
  const { schema, rewrites } = side;
  const hasLostStage = rewrites && lossesOf(schema).some(({ rule }) => rule === 'pipe');
  if (!hasLostStage || schema.type !== 'object') return side;
  const lost = addLoss({}, 'intersection', 'One side checks its members once they are changed.');
  return { ...side, schema: both(schema, lost) };
}

function join(kit: Kit<Schema>, left: JSONSchema, right: JSONSchema): JSONSchema {
  const merged = kit.mergeObjects(left, right);
  if (merged) return merged;
  const [a, b] = [open(left), open(right)];
  const schema: JSONSchema = { allOf: [a.schema, b.schema] };
  // In a plain union, an undeclared key also decides which option is meant.
  const isUnsure = (a.limitsKeys && b.limitsKeys) || a.isUnsure || b.isUnsure;
  return isUnsure ? addLoss(schema, 'intersection', DEPENDS) : schema;
}

/** Merges an object into each closed option of a union, where the value tells which one is meant. */
function distribute(
  kit: Kit<Schema>,
  union: Schema,
  node: JSONSchema,
  object: JSONSchema,
): JSONSchema | undefined {
  const { type, discriminator, inclusive, unionFallback } = defOf(union);
  const keyword = node.oneOf ? 'oneOf' : 'anyOf';
  const options = node[keyword] as JSONSchema[] | undefined;
  if (type !== 'union' || checksOf(union).length > 0 || !options?.some(isClosed)) return undefined;
  // The object's issues are reported even where no option is meant, so a validator checks it apart.
  const isApart = kit.purpose === 'validate';
  const merged = options.map((option) =>
    kit.mergeObjects(option, isApart ? keysOf(object) : object),
  );
  if (!merged.every((option) => option !== undefined)) return undefined;

  const isTagged = discriminator !== undefined && !unionFallback;
  const isPlain = inclusive !== false && has(union, 'continuesAfterKeys');
  const isTold = everyPair([...options.keys()], (meant, other) =>
    rulesOut(merged[meant] as JSONSchema, options[other] as JSONSchema),
  );
  if (!isTagged && !(isPlain && isTold)) return undefined;
  const whole = { ...rulesOf(node), [keyword]: merged };
  return isApart ? { allOf: [whole, open(object).schema] } : whole;
}

/** An object that declares the same keys, and asks nothing of them. */
function keysOf(object: JSONSchema): JSONSchema {
  if (!object.properties) return object;
  const keys = Object.keys(object.properties).map((key) => [key, {}]);
  return { ...omit(object, ['required']), properties: Object.fromEntries(keys) };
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
    // A key that is forgiven has ended a pipe, and so has spared the value every later rule.
    if (keyRule !== undefined && node.allOf) return withLosses({ type: node.type }, lossesOf(node));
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
  const schema = visit(root, false);
  if (!found.limitsKeys && !found.isUnsure) return { schema: root, ...found };
  // Once opened, more than one option may pass.
  found.isUnsure ||= root.oneOf !== undefined && root['x-blame'] === undefined;
  return { schema, ...found };
}
