import type { Fragment, Kit } from '@samewise/schema';
import { type Def, defOf, factsOf, type Schema, shapeOf } from './internals.js';
import { messageOf, withMissing } from './messages.js';
import { fills, probe } from './user-code.js';
import { has } from './version.js';

export function convertArray(kit: Kit<Schema>, def: Def): Fragment {
  const fragment = kit.array(kit.convert(def.element));
  const schema = kit.withMessage(fragment.schema, messageOf(def), { keywords: ['type'] });
  return { ...fragment, schema };
}

export function convertObject(kit: Kit<Schema>, def: Def, object: Schema): Fragment {
  const shape = shapeOf(def);
  const members = Object.entries(shape).map(([key, member]): [string, Fragment] => [
    key,
    memberOf(kit, object, member),
  ]);
  const fragment = kit.object(members, def.catchall ? kit.convert(def.catchall) : 'drop');
  const keywords = ['type', 'additionalProperties'];
  const worded = kit.withMessage(fragment.schema, messageOf(def), { keywords });
  const schema = withMissing(kit, worded, Object.entries(shape));
  return { ...withRest(fragment, def.catchall), schema };
}

/** A rest that nothing passes fails by the keyword of an undeclared key, but to Zod is a wrong type. */
function withRest(fragment: Fragment, rest: Schema | undefined): Fragment {
  const isClosed = fragment.schema.additionalProperties === false;
  const isMistakable = isClosed && rest !== undefined && defOf(rest).type !== 'never';
  return isMistakable ? { ...fragment, hasAmbiguousErrors: true } : fragment;
}

export function convertTuple(kit: Kit<Schema>, def: Def, tuple: Schema): Fragment {
  const fragment = (has(tuple, 'requiresMembers') ? currentTuple : earlyTuple)(kit, def, tuple);
  const keywords = def.rest ? ['type'] : ['type', 'items', 'minItems', 'maxItems'];
  const worded = kit.withMessage(fragment.schema, messageOf(def), { keywords });
  return { ...fragment, schema: withMissing(kit, worded, Object.entries(def.items)) };
}

function currentTuple(kit: Kit<Schema>, { items, rest }: Def, tuple: Schema): Fragment {
  if (rest) return kit.tuple(items.map(kit.convert), kit.convert(rest), true);
  return kit.tuple(
    items.map((item) => memberOf(kit, tuple, item)),
    'refuse',
  );
}

/** Before 4.4, Zod skips the optional items at the end, and takes one more for `undefined`. */
function earlyTuple(kit: Kit<Schema>, def: Def, tuple: Schema): Fragment {
  const { items, rest } = def;
  const needed = items.findLastIndex((item) => factsOf(item).optin === undefined) + 1;
  const skipsNone = needed === 0 && !has(tuple, 'emptiesTuples');
  const firstSkipped = skipsNone ? items.length + 1 : needed;
  const shortest = rest || kit.typeMode === 'output' ? 0 : firstSkipped - 1;
  const members = items.map((item, index) => {
    const member = kit.convert(item);
    const isOptional = index >= firstSkipped || (index >= shortest && member.isOptional);
    return { ...member, isOptional };
  });
  if (rest) return kit.tuple(members, kit.convert(rest), true);

  const fragment = kit.tuple(members, 'refuse');
  const { minItems: min = 0 } = fragment.schema;
  if (min <= Math.max(shortest, 0) || kit.purpose === 'document') return fragment;
  // One item that is missing is reported at its index, and more of them at the tuple.
  const tooShort = kit.withMessage(kit.counted('Items', { min: shortest }), messageOf(def));
  const allOf = shortest > 0 ? [tooShort] : undefined;
  return { ...fragment, schema: { ...fragment.schema, allOf, 'x-positions': { min } } };
}

/** A key or an item of `container`, which is optional where Zod lets it be absent. */
function memberOf(kit: Kit<Schema>, container: Schema, member: Schema): Fragment {
  const fragment = kit.convert(member);
  const { optin, optout } = factsOf(member);
  if (kit.typeMode === 'output') {
    const mayBeLeftOut = optout === 'optional' && !fills(member);
    return { ...fragment, isOptional: fragment.isOptional || mayBeLeftOut };
  }
  // A reference that is still being converted does not know yet.
  const isUndecided = fragment.schema.$ref !== undefined;
  if (has(container, 'requiresMembers')) {
    const mayPass = optout === 'optional' || fragment.isOptional || isUndecided;
    return { ...fragment, isOptional: optin !== undefined && mayPass };
  }
  const skipsRules = has(container, 'skipsAbsentKeys') || !has(container, 'checksAbsentKeys');
  if (optout === 'optional' && skipsRules) return { ...fragment, isOptional: true };
  if (!isUndecided) return fragment;
  return { ...fragment, isOptional: probe(member, undefined)?.passes ?? true };
}
