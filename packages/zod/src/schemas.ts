import type { Fragment, Kit, Library, Loss } from '@samewise/schema';
import { asData, both, withLosses } from '@samewise/schema';
import { applyCheck } from './checks.js';
import { convertArray, convertObject, convertTuple } from './containers.js';
import { originalOf } from './copy.js';
import { sideOf } from './encoded.js';
import {
  checksOf,
  type Def,
  defOf,
  factsOf,
  isZodSchema,
  metadataOf,
  type Schema,
  targetOf,
} from './internals.js';
import { convertIntersection } from './intersection.js';
import { messageOf } from './messages.js';
import { convertPipe, convertTransform } from './pipes.js';
import { convertRecord } from './record.js';
import { convertUnion } from './union.js';
import { fills, probe } from './user-code.js';
import { isUntested, NEWEST_MINOR, versionName } from './version.js';

type Row = (kit: Kit<Schema>, def: Def, schema: Schema) => Fragment;

/** The key of a schema's row. `describe` and `meta` make a copy, which refers to a named original. */
export function typeOf(schema: Schema): string {
  const { parent } = factsOf(schema);
  return parent && defOf(parent) === defOf(schema) ? 'copy' : defOf(schema).type;
}

/** Adds a schema's checks in order, and then its metadata. */
export function refine(kit: Kit<Schema>, schema: Schema, base: Fragment): Fragment {
  const def = defOf(schema);
  const { id, ...metadata } = metadataOf(originalOf(schema));
  let fragment = base;
  const checks = typeOf(schema) === 'copy' ? [] : checksOf(schema);
  for (const [index, rule] of checks.entries()) {
    const isConverted = rule === schema && kit.instance(factsOf(schema).bag.Class);
    if (!isConverted) fragment = applyCheck(kit, fragment, schema, rule, index + 1);
  }
  // A default may fail a later rule.
  const mayFail =
    kit.typeMode === 'input' &&
    fragment.isOptional &&
    (def.checks?.length || /pipe|prefault|optional|intersection|union/.test(def.type));
  if (mayFail && probe(schema, undefined)?.passes === false)
    fragment = { ...fragment, isOptional: false };
  return kit.annotate(withVersionLoss(kit, schema, fragment), metadata, id);
}

/** A newer Zod may have changed any rule. */
export function versionLossOf(schema: Schema): Pick<Loss, 'rule' | 'message'> | undefined {
  if (!isUntested(schema)) return undefined;
  const message = `Zod ${versionName(schema)} is newer than the adapter, which describes 4.${NEWEST_MINOR}.`;
  return { rule: 'version', message };
}

/** Where a newer Zod made only a part of the schema, the loss is listed on that part. */
function withVersionLoss(kit: Kit<Schema>, schema: Schema, fragment: Fragment): Fragment {
  const loss = versionLossOf(schema);
  if (!loss || (isZodSchema(kit.root) && isUntested(kit.root))) return fragment;
  return { ...fragment, schema: both(fragment.schema, withLosses({}, [loss])) };
}

/** Gives every failure of a row's result the schema's own message. */
const worded =
  (row: Row): Row =>
  (kit, def, schema) => {
    const fragment = row(kit, def, schema);
    return { ...fragment, schema: kit.withMessage(fragment.schema, messageOf(def)) };
  };

const anything: Row = (kit) => kit.check({});
const absent: Row = worded((kit) => kit.check({ not: {} }));
const inner: Row = (kit, def) => kit.convert(def.innerType);

const unsendable: Row = worded((kit) => kit.leaf({ not: {} }));

const primitive = (
  kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date',
  conversion: 'toText' | 'toNumber' | 'toBoolean' | 'toBigInt' | 'toDate',
): Row =>
  worded((kit, { coerce }) => {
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
  });

const listed: Row = worded((kit, _, schema) => kit.literals([...(factsOf(schema).values ?? [])]));

const SCHEMAS: Record<string, Row> = {
  copy: (kit, _, schema) => kit.convert(factsOf(schema).parent as Schema),
  string: primitive('string', 'toText'),
  number: primitive('number', 'toNumber'),
  boolean: primitive('boolean', 'toBoolean'),
  bigint: primitive('bigint', 'toBigInt'),
  date: primitive('date', 'toDate'),
  file: worded((kit) => kit.scalar('file')),
  null: worded((kit) => kit.scalar('null')),
  enum: listed,
  literal: listed,
  template_literal: worded((kit, _, schema) => ({
    ...kit.leaf({ type: 'string', ...kit.matching(factsOf(schema).pattern) }, 'string'),
    hasAmbiguousErrors: true,
  })),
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
  custom: worded((kit, _, schema) => kit.instance(factsOf(schema).bag.Class) ?? kit.check({})),

  array: convertArray,
  tuple: convertTuple,
  object: convertObject,
  record: convertRecord,
  union: convertUnion,
  intersection: convertIntersection,
  lazy: (kit, def, schema) => kit.convertLazy(def.getter, () => targetOf(schema)),

  optional(kit, def, schema) {
    const fragment = kit.convert(def.innerType);
    // `exactOptional` lets a key be absent, but not a whole value.
    const isExact = schema._zod.traits.has('$ZodExactOptional');
    const isFilled = kit.typeMode === 'output' && fills(schema);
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

function fitting({ innerType }: Def): (value: unknown) => boolean {
  return (value) => {
    const result = probe(innerType, value);
    return (
      result?.passes === true &&
      JSON.stringify(asData(result.value)) === JSON.stringify(asData(value))
    );
  };
}
