import type { Fragment, Kit, Library } from '@samewise/schema';
import { asData } from '@samewise/schema';
import { globalRegistry } from 'zod/v4/core';
import { applyCheck } from './checks.js';
import { convertIntersection, convertUnion } from './combinations.js';
import { originalOf } from './copy.js';
import { sideOf } from './encoded.js';
import { checksOf, type Def, defOf, factsOf, type Schema, shapeOf, targetOf } from './internals.js';
import { convertPipe, convertTransform } from './pipes.js';
import { convertRecord } from './record.js';
import { probe } from './user-code.js';

type Row = (kit: Kit<Schema>, def: Def, schema: Schema) => Fragment;

/** The key of a schema's row. `describe` and `meta` make a copy, which refers to a named original. */
export function typeOf(schema: Schema): string {
  const { parent } = factsOf(schema);
  return parent && defOf(parent) === defOf(schema) ? 'copy' : defOf(schema).type;
}

/** Adds a schema's checks in order, and then its metadata. */
export function refine(kit: Kit<Schema>, schema: Schema, base: Fragment): Fragment {
  const def = defOf(schema);
  const { id, ...metadata } = globalRegistry.get(originalOf(schema)) ?? {};
  let fragment = base;
  for (const rule of typeOf(schema) === 'copy' ? [] : checksOf(schema)) {
    const isConverted = rule === schema && kit.instance(factsOf(schema).bag.Class);
    if (!isConverted) fragment = applyCheck(kit, fragment, rule);
  }
  // A default may fail a later rule.
  const mayFail =
    kit.typeMode === 'input' &&
    fragment.isOptional &&
    (def.checks?.length || /pipe|prefault|nonoptional|intersection|union/.test(def.type));
  if (mayFail && probe(schema, undefined)?.passes === false)
    fragment = { ...fragment, isOptional: false };
  return kit.annotate(fragment, metadata, id);
}

const anything: Row = (kit) => kit.check({});
const absent: Row = (kit) => kit.check({ not: {} });
const inner: Row = (kit, def) => kit.convert(def.innerType);

const unsendable: Row = (kit) => kit.leaf({ not: {} });

const primitive =
  (
    kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date',
    conversion: 'toText' | 'toNumber' | 'toBoolean' | 'toBigInt' | 'toDate',
  ): Row =>
  (kit, { coerce }) => {
    const value = kit.scalar(kind);
    if (!coerce) return value;
    if (kit.typeMode === 'output') return { ...value, rewrites: true, steps: undefined };
    if (kit.purpose === 'document') return { ...value, rewrites: true };
    const step = kit.step({ name: conversion }, kind, value.schema);
    return {
      ...kit.pipe({ ...step, schema: { 'x-reads': value.schema } }, value, 'coerce'),
      hasAmbiguousErrors: true,
      isOptional: kind === 'string' || kind === 'boolean',
    };
  };

const listed: Row = (kit, _, schema) => kit.literals([...(factsOf(schema).values ?? [])]);

const SCHEMAS: Record<string, Row> = {
  copy: (kit, _, schema) => kit.convert(factsOf(schema).parent as Schema),
  string: primitive('string', 'toText'),
  number: primitive('number', 'toNumber'),
  boolean: primitive('boolean', 'toBoolean'),
  bigint: primitive('bigint', 'toBigInt'),
  date: primitive('date', 'toDate'),
  file: (kit) => kit.scalar('file'),
  null: (kit) => kit.scalar('null'),
  enum: listed,
  literal: listed,
  template_literal: (kit, _, schema) => ({
    ...kit.leaf({ type: 'string', ...kit.matching(factsOf(schema).pattern) }, 'string'),
    hasAmbiguousErrors: true,
  }),
  any: anything,
  unknown: anything,
  undefined: absent,
  void: absent,
  never: unsendable,
  symbol: unsendable,
  nan: unsendable,
  map: unsendable,
  set: unsendable,
  function: unsendable,
  custom: (kit, _, schema) => kit.instance(factsOf(schema).bag.Class) ?? kit.check({}),

  array: (kit, def) => kit.array(kit.convert(def.element)),
  tuple: (kit, { items, rest }) =>
    kit.tuple(
      items.map((item) => (rest ? kit.convert(item) : memberOf(kit, item))),
      rest ? kit.convert(rest) : 'refuse',
      Boolean(rest),
    ),
  object: (kit, def) =>
    kit.object(
      Object.entries(shapeOf(def)).map(([key, member]) => [key, memberOf(kit, member)]),
      def.catchall ? kit.convert(def.catchall) : 'drop',
    ),
  record: convertRecord,
  union: convertUnion,
  intersection: convertIntersection,
  lazy: (kit, def, schema) => kit.convertLazy(def.getter, () => targetOf(schema)),

  optional(kit, def, schema) {
    const fragment = kit.convert(def.innerType);
    // `exactOptional` lets a key be absent, but not a whole value.
    const isExact = schema._zod.traits.has('$ZodExactOptional');
    const isFilled = kit.typeMode === 'output' && fills(def.innerType);
    return isExact || isFilled ? fragment : { ...fragment, isOptional: true };
  },
  nullable: (kit, def) => kit.nullable(kit.convert(def.innerType)),
  nonoptional(kit, { innerType }) {
    const fragment = kit.convert(innerType);
    if (kit.typeMode === 'output') return { ...fragment, isOptional: false };
    const mayPass = fills(innerType) || probe(innerType, undefined)?.passes !== false;
    return mayPass ? fragment : { ...fragment, isOptional: false };
  },
  default: (kit, def) =>
    kit.withDefault(kit.convert(def.innerType), () => def.defaultValue, fitting(def)),
  prefault: (kit, def) =>
    kit.typeMode === 'input'
      ? kit.withDefault(kit.convert(def.innerType), () => def.defaultValue)
      : { ...kit.convert(def.innerType), rewrites: true },
  catch: (kit, def) =>
    kit.withFallback(kit.convert(def.innerType), () => def.catchValue(), fitting(def)),
  readonly: inner,
  promise: inner,
  success(kit, def) {
    const result = {
      ...kit.leaf({ type: 'boolean' }, 'boolean'),
      steps: undefined,
      rewrites: true,
    };
    return kit.pipe(
      kit.convert(def.innerType),
      kit.typeMode === 'input' ? { ...result, schema: {} } : result,
      'success',
    );
  },
  transform: (kit, def) => convertTransform(kit, def, 'transform'),
  pipe: convertPipe,
  encoded: (kit, def) => kit.convert(sideOf(def.innerType, kit.typeMode)),
};

/** The rows, as the driver calls them. */
export const nodes: Library<Schema>['nodes'] = /* @__PURE__ */ Object.fromEntries(
  Object.entries(SCHEMAS).map(([type, row]) => [
    type,
    (kit, schema) => row(kit, defOf(schema), schema),
  ]),
);

/** A key or an item may be absent only if Zod counts its schema as optional. */
function memberOf(kit: Kit<Schema>, schema: Schema): Fragment {
  const fragment = kit.convert(schema);
  const { optin, optout } = factsOf(schema);
  if (kit.typeMode === 'output')
    return {
      ...fragment,
      isOptional: fragment.isOptional || (optout === 'optional' && optin !== 'defaulted'),
    };
  // A reference that is still being converted does not know yet.
  const isUndecided = fragment.schema.$ref !== undefined;
  return {
    ...fragment,
    isOptional:
      optin !== undefined && (optout === 'optional' || fragment.isOptional || isUndecided),
  };
}

function fills(schema: Schema): boolean {
  return factsOf(schema).optin === 'defaulted';
}

function fitting({ innerType }: Def): (value: unknown) => boolean {
  return (value) => {
    const result = probe(innerType, value);
    return (
      result?.passes === true &&
      JSON.stringify(asData(result.value)) === JSON.stringify(asData(value))
    );
  };
}
