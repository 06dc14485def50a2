import type { Fragment, JSONSchema, Kit, Step } from '@samewise/schema';
import { addLoss, both, omit, transform } from '@samewise/schema';
import { type Def, factsOf, type Schema } from './internals.js';
import { patternOf } from './key-pattern.js';
import { messageOf, withMissing } from './messages.js';
import { has } from './version.js';

/** The keys that Zod also tries as numbers. */
const NUMBER = '^-?\\d+(?:\\.\\d+)?$';

/** Before 4.1.13, Zod tells a plain object by its `constructor`, even if that is one of its keys. */
const NO_CONSTRUCTOR: JSONSchema = {
  not: {
    type: 'object',
    required: ['constructor'],
    properties: { constructor: { not: { type: 'object', required: ['prototype'] } } as JSONSchema },
  },
};

/** A record. Unlike an object, it refuses a file. */
export function convertRecord(kit: Kit<Schema>, def: Def, record: Schema): Fragment {
  const isListed = factsOf(def.keyType).values !== undefined;
  const isKnown = kit.typeMode === 'input' || kit.isUnchanged(kit.convert(def.keyType));
  const fragment = (isListed && isKnown ? convertListed : convertOpen)(kit, def, record);
  if (kit.typeMode === 'output') return fragment;

  let { schema } = fragment;
  if (kit.purpose === 'validate') schema = both(schema, kit.exactly('record', { name: 'notFile' }));
  if (!has(record, 'takesAnyKey') && schema.additionalProperties !== false) {
    const rule = kit.withMessage(NO_CONSTRUCTOR, messageOf(def), { keywords: ['not'] });
    const exact = kit.purpose === 'validate' ? { 'x-after': { steps: [], schema: rule } } : {};
    schema = both(schema, kit.roughly('record', exact, 'This Zod refuses the key "constructor".'));
  }
  const keywords = ['type', 'x-checks', 'propertyNames', 'additionalProperties'];
  const isClosed = !isListed && schema.additionalProperties === false;
  return {
    ...fragment,
    schema: kit.withMessage(schema, messageOf(def), { keywords }),
    // A value that nothing passes fails by the keyword of an undeclared key.
    hasAmbiguousErrors: fragment.hasAmbiguousErrors || isClosed,
  };
}

/** A record whose keys are an enum or literals. */
function convertListed(kit: Kit<Schema>, def: Def, record: Schema): Fragment {
  const [key, value] = [kit.convert(def.keyType), kit.convert(def.valueType)];
  const member = { ...value, isOptional: def.partial || value.isOptional };
  const keys = [...(factsOf(def.keyType).values ?? [])];
  const members = keys.flatMap((name): [string, Fragment][] => {
    if (typeof name === 'string') return [[name, member]];
    if (typeof name !== 'number') return [];
    // An early Zod looks for the number, and then refuses its text as an undeclared key.
    const isRefused = !has(record, 'takesAnyKey') && kit.typeMode === 'input';
    const refused = { ...member, schema: kit.withMessage({ not: {} }, messageOf(def)) };
    return [[String(name), isRefused ? refused : member]];
  });
  const keepsOthers = def.mode === 'loose' && has(record, 'keepsUnlistedKeys');
  const fragment = kit.object(members, keepsOthers ? 'keep' : 'refuse');
  const values = members.map(([name]): [string, Schema] => [name, def.valueType]);
  let schema = withMissing(kit, fragment.schema, values);
  const hasRules = (def.keyType._zod.def.checks?.length ?? 0) > 0 || !kit.isUnchanged(key);
  if (hasRules && kit.typeMode === 'input')
    schema = both(schema, addLoss({}, 'record', 'Its listed keys are checked or changed.'));
  const isFollowed = !member.isOptional && kit.isUnchanged(key);
  return { ...fragment, schema, steps: isFollowed ? fragment.steps : undefined };
}

function convertOpen(kit: Kit<Schema>, def: Def, record: Schema): Fragment {
  const [key, value] = [kit.convert(def.keyType), kit.convert(def.valueType)];
  const isLoose = def.mode === 'loose';
  const fragment = { ...kit.object([], value), rewrites: key.rewrites || value.rewrites };
  if (!kit.isUnchanged(key)) [fragment.steps, fragment.size] = [undefined, undefined];
  const { additionalProperties } = fragment.schema;
  const having = (rules: JSONSchema): Fragment => ({
    ...fragment,
    schema: { type: 'object', ...rules },
  });

  // What a loose record gives may have changed keys beside those that it did not check.
  const isSelected = !(isLoose && kit.typeMode === 'output' && !kit.isUnchanged(key));
  const pattern = isSelected && key.schema.type === 'string' ? patternOf(key.schema) : undefined;
  if (pattern === '') return having({ additionalProperties });
  if (!isLoose) return having({ additionalProperties, propertyNames: namesOf(kit, key, record) });
  if (pattern) {
    const rules = { patternProperties: { [pattern]: value.schema } };
    const isRough = !has(record, 'countsCodePoints') && key.schema.minLength !== undefined;
    return having(
      isRough ? kit.roughly('looseRecord', rules, 'An emoji in a key counts twice.') : rules,
    );
  }
  const message = 'No pattern tells which keys the values are checked under.';
  return having({ additionalProperties: addLoss({}, 'looseRecord', message) });
}

/** Zod tries a key that looks like a number as that number too. */
function namesOf(kit: Kit<Schema>, { kind, schema: worded }: Fragment, record: Schema): JSONSchema {
  // Zod words a bad key as the record's issue.
  const schema = transform(worded, (node) => omit(node, ['x-messages']));
  const isNumber = kind === 'number' && !('const' in schema || 'enum' in schema);
  const triesNumbers = has(record, isNumber ? 'readsNumberKeys' : 'retriesKeys');
  if (kind === 'string' || (!triesNumbers && kit.typeMode === 'input')) return schema;
  if (kit.purpose === 'document') {
    const names: JSONSchema = kind === 'number' ? { type: 'string', pattern: NUMBER } : {};
    const isExact = kit.typeMode === 'output' || Object.keys(schema).join() === 'type';
    return isExact ? names : addLoss(names, 'record', 'Its keys are also read as numbers.');
  }
  if (kit.typeMode === 'output') return {};
  const steps = [{ name: 'toNumber' } satisfies Step];
  return { anyOf: [schema, { pattern: NUMBER, 'x-after': { steps, schema } }] };
}
