import {
  ANNOTATIONS,
  both,
  type Flow,
  isUnchanged,
  object,
  type Walker,
} from '@samewise/core/flow';
import { addLoss, type JSONSchema, NAME_TAG, omit } from '@samewise/core/internal';
import { regexes } from 'zod/v4/core';
import { type Def, factsOf, type Schema } from './internals.js';

/** A record. Unlike an object, it refuses a file. */
export function recordFlow(walker: Walker<Schema>, def: Def): Flow {
  const flow = keyedFlow(walker, def);
  if (walker.purpose === 'document' || walker.typeMode === 'output') return flow;
  return { ...flow, schema: both(flow.schema, { 'x-checks': [{ name: 'notFile' }] }) };
}

function keyedFlow(walker: Walker<Schema>, { keyType, valueType, mode, partial }: Def): Flow {
  const [key, value] = [walker.flowOf(keyType), walker.flowOf(valueType)];
  const isLoose = mode === 'loose';
  const isOutput = walker.typeMode === 'output';
  const names = [...(factsOf(keyType).values ?? [])].filter(
    (name) => typeof name === 'string' || typeof name === 'number',
  );
  if (factsOf(keyType).values && isUnchanged(key)) {
    const member = { ...value, isOptional: partial || value.isOptional };
    const flow = object(
      walker,
      names.map((name) => [String(name), member]),
      isLoose ? 'keep' : 'refuse',
    );
    return member.isOptional ? { ...flow, steps: undefined } : flow;
  }

  const flow = { ...object(walker, [], value), rewrites: key.rewrites || value.rewrites };
  if (!isUnchanged(key)) [flow.steps, flow.size] = [undefined, undefined];
  const { type, pattern, ...further } = omit(key.schema, [...ANNOTATIONS, NAME_TAG]);
  const isSimple = type === 'string' && Object.keys(further).length === 0;
  const base: JSONSchema = {
    type: 'object',
    additionalProperties: flow.schema.additionalProperties,
  };
  if (isSimple && pattern === undefined && !(isOutput && isLoose && !isUnchanged(key)))
    return { ...flow, schema: base };
  if (!isLoose) return { ...flow, schema: { ...base, propertyNames: namesOf(walker, key) } };
  if (isSimple && pattern)
    return { ...flow, schema: { type: 'object', patternProperties: { [pattern]: value.schema } } };
  const lost = addLoss(
    {},
    'looseRecord',
    'No pattern tells which keys the values are checked under.',
  );
  return { ...flow, schema: { type: 'object', additionalProperties: lost } };
}

/** Zod tries a key that looks like a number as that number too. */
function namesOf(walker: Walker<Schema>, { kind, schema }: Flow): JSONSchema {
  if (kind === 'string') return schema;
  if (walker.purpose === 'document' || walker.typeMode === 'output') {
    return kind === 'number' && walker.purpose === 'document'
      ? { type: 'string', pattern: regexes.number.source }
      : {};
  }
  const asNumber = both(
    { pattern: regexes.number.source },
    { 'x-after': { steps: [{ name: 'toNumber' }], schema } },
  );
  return { anyOf: [schema, asNumber] };
}
