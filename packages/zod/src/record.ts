import type { Check, Fragment, JSONSchema, Kit, Step } from '@samewise/schema';
import { addLoss, both, rulesOf } from '@samewise/schema';
import { regexes } from 'zod/v4/core';
import { type Def, factsOf, type Schema } from './internals.js';

/** A record. Unlike an object, it refuses a file. */
export function convertRecord(kit: Kit<Schema>, def: Def): Fragment {
  const fragment = convertKeyed(kit, def);
  if (kit.purpose === 'document' || kit.typeMode === 'output') return fragment;
  return {
    ...fragment,
    schema: both(fragment.schema, { 'x-checks': [{ name: 'notFile' } satisfies Check] }),
  };
}

function convertKeyed(kit: Kit<Schema>, { keyType, valueType, mode, partial }: Def): Fragment {
  const [key, value] = [kit.convert(keyType), kit.convert(valueType)];
  const isLoose = mode === 'loose';
  const isOutput = kit.typeMode === 'output';
  const names = [...(factsOf(keyType).values ?? [])].filter(
    (name) => typeof name === 'string' || typeof name === 'number',
  );
  if (factsOf(keyType).values && kit.isUnchanged(key)) {
    const member = { ...value, isOptional: partial || value.isOptional };
    const fragment = kit.object(
      names.map((name) => [String(name), member]),
      isLoose ? 'keep' : 'refuse',
    );
    return member.isOptional ? { ...fragment, steps: undefined } : fragment;
  }

  const fragment = { ...kit.object([], value), rewrites: key.rewrites || value.rewrites };
  if (!kit.isUnchanged(key)) [fragment.steps, fragment.size] = [undefined, undefined];
  const { type, pattern, ...further } = rulesOf(key.schema);
  const isSimple = type === 'string' && Object.keys(further).length === 0;
  const base: JSONSchema = {
    type: 'object',
    additionalProperties: fragment.schema.additionalProperties,
  };
  if (isSimple && pattern === undefined && !(isOutput && isLoose && !kit.isUnchanged(key)))
    return { ...fragment, schema: base };
  if (!isLoose) return { ...fragment, schema: { ...base, propertyNames: namesOf(kit, key) } };
  if (isSimple && pattern)
    return {
      ...fragment,
      schema: { type: 'object', patternProperties: { [pattern]: value.schema } },
    };
  const lost = addLoss(
    {},
    'looseRecord',
    'No pattern tells which keys the values are checked under.',
  );
  return { ...fragment, schema: { type: 'object', additionalProperties: lost } };
}

/** Zod tries a key that looks like a number as that number too. */
function namesOf(kit: Kit<Schema>, { kind, schema }: Fragment): JSONSchema {
  if (kind === 'string') return schema;
  if (kit.purpose === 'document' || kit.typeMode === 'output') {
    return kind === 'number' && kit.purpose === 'document'
      ? { type: 'string', pattern: regexes.number.source }
      : {};
  }
  const asNumber = both(
    { pattern: regexes.number.source },
    { 'x-after': { steps: [{ name: 'toNumber' } satisfies Step], schema } },
  );
  return { anyOf: [schema, asNumber] };
}
