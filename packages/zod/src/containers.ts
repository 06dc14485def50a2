import type { Fragment, Kit } from '@samewise/schema';
import { both } from '@samewise/schema';
import { type Def, factsOf, type Schema, shapeOf } from './internals.js';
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
  const required = (fragment.schema.required ?? []).map((key): [string, Schema] => [
    key,
    shape[key] as Schema,
  ]);
  const keywords = ['type', 'additionalProperties'];
  const worded = kit.withMessage(fragment.schema, messageOf(def), { keywords });
  return { ...fragment, schema: withMissing(kit, worded, 'required', required) };
}

export function convertTuple(kit: Kit<Schema>, def: Def, tuple: Schema): Fragment {
  const { items, rest } = def;
  const isCurrent = has(tuple, 'requiresMembers');
  const members = isCurrent
    ? items.map((item) => (rest ? kit.convert(item) : memberOf(kit, tuple, item)))
    : earlyItemsOf(kit, def, tuple);
  const fragment = kit.tuple(members, rest ? kit.convert(rest) : 'refuse', Boolean(rest));
  let { schema } = fragment;
  // The last item that is missing is reported at its index, and any more at the tuple.
  const { minItems: min = 0 } = schema;
  if (!isCurrent && !rest && min > 0) {
    const shorter = kit.withMessage(kit.counted('Items', { min: min - 1 }), messageOf(def));
    schema = { ...both(schema, { allOf: [shorter] }), 'x-positions': { min } };
  }
  const keywords = rest ? ['type'] : ['type', 'items', 'minItems', 'maxItems'];
  schema = kit.withMessage(schema, messageOf(def), { keywords });
  const needed = items.slice(0, min).map((item, index): [string, Schema] => [`${index}`, item]);
  return { ...fragment, schema: withMissing(kit, schema, 'x-positions', needed) };
}

/** Before 4.4, Zod skips the optional items at the end, and lets one more be `undefined`. */
function earlyItemsOf(kit: Kit<Schema>, { items, rest }: Def, tuple: Schema): Fragment[] {
  const needed = items.findLastIndex((item) => factsOf(item).optin === undefined) + 1;
  const skipsNone = needed === 0 && !has(tuple, 'emptiesTuples');
  const firstSkipped = skipsNone ? items.length + 1 : needed;
  return items.map((item, index) => {
    const fragment = kit.convert(item);
    if (index >= firstSkipped) return { ...fragment, isOptional: true };
    const mayBeMissing = rest !== undefined || index === firstSkipped - 1;
    return mayBeMissing || kit.typeMode === 'output'
      ? fragment
      : { ...fragment, isOptional: false };
  });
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
  const skipsRules = has(container, 'skipsAbsentKeys') || !has(container, 'blamesOptions');
  if (optout === 'optional' && skipsRules) return { ...fragment, isOptional: true };
  if (!isUndecided) return fragment;
  return { ...fragment, isOptional: probe(member, undefined)?.passes ?? true };
}
