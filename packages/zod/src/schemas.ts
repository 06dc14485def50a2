import {
  annotate,
  array,
  both,
  check,
  type Flow,
  literalSource,
  literals,
  lostCheck,
  matching,
  never,
  nullable,
  object,
  opaqueStep,
  pipe,
  step,
  tuple,
  type Walker,
  withFallback,
  withStandIn,
} from '@samewise/core/flow';
import {
  addLoss,
  type JSONSchema,
  type Kind,
  nativeSchema,
  setName,
} from '@samewise/core/internal';
import { globalRegistry } from 'zod/v4/core';
import { applyCheck } from './checks.js';
import { intersectionFlow, unionFlow } from './combinations.js';
import { checksOf, type Def, defOf, factsOf, type Schema, stockSchema } from './internals.js';
import { recordFlow } from './record.js';
import { probe } from './user-code.js';

type Row = (walker: Walker<Schema>, def: Def, schema: Schema) => Flow;

/** Converts one schema: its type, then its checks in order, then its metadata. */
export function visit(schema: Schema, walker: Walker<Schema>): Flow {
  const def = defOf(schema);
  const { parent, bag } = factsOf(schema);
  const { id, ...metadata } = globalRegistry.get(schema) ?? {};
  // `describe` and `meta` make a copy, which should still refer to a named original.
  const isCopy = parent && defOf(parent) === def;
  let flow = isCopy
    ? walker.flowOf(parent)
    : (SCHEMAS[def.type] ?? unknownType)(walker, def, schema);
  for (const rule of isCopy ? [] : checksOf(schema)) {
    if (!(rule === schema && NATIVES.has(bag.Class))) flow = applyCheck(walker, flow, rule);
  }
  // A default may fail a later rule.
  const mayFail =
    walker.typeMode === 'input' &&
    flow.isOptional &&
    (def.checks?.length || /pipe|prefault|nonoptional|intersection|union/.test(def.type));
  if (mayFail && probe(schema, undefined) === false) flow = { ...flow, isOptional: false };
  flow = annotate(walker, flow, metadata);
  return id ? { ...flow, schema: setName({ ...both(flow.schema, {}) }, id) } : flow;
}

const NATIVES = new Map<unknown, 'date' | 'file'>([
  [Date, 'date'],
  [File, 'file'],
  [Blob, 'file'],
]);

const leaf = (schema: JSONSchema, kind?: Kind): Flow => ({ schema, steps: [], kind });
const anything: Row = () => check({});
const absent: Row = () => check(never());
/** JSON has no such value, so nothing that is sent can pass. */
const unsendable: Row = () => leaf(never());
const inner: Row = (walker, def) => walker.flowOf(def.innerType);
const unknownType: Row = (_, { type }) => ({
  ...lostCheck(type, 'This type is newer than the adapter.'),
  steps: undefined,
});

const primitive =
  (kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date', conversion: string): Row =>
  (walker, { coerce }) => {
    const node: JSONSchema =
      kind === 'bigint' || kind === 'date' ? nativeSchema(kind, walker.purpose) : { type: kind };
    if (!coerce || walker.typeMode === 'output' || walker.purpose === 'document') {
      return {
        ...leaf(node, kind),
        rewrites: coerce,
        steps: coerce && walker.typeMode === 'output' ? undefined : [],
      };
    }
    const reading = {
      ...step(walker, { name: conversion }, kind, node),
      schema: { 'x-reads': node },
    };
    return {
      ...pipe(walker, reading, leaf(node, kind), 'coerce'),
      isOptional: kind === 'string' || kind === 'boolean',
    };
  };

const listed: Row = (walker, _, schema) => {
  const values = [...(factsOf(schema).values ?? [])];
  const kinds = new Set(values.map((value) => typeof value));
  const kind =
    kinds.size === 1 && typeof values[0] !== 'object' ? (typeof values[0] as Kind) : undefined;
  return { ...leaf(literals(walker, values), kind), isOptional: kinds.has('undefined') };
};

const SCHEMAS: Record<string, Row> = {
  string: primitive('string', 'toText'),
  number: primitive('number', 'toNumber'),
  boolean: primitive('boolean', 'toBoolean'),
  bigint: primitive('bigint', 'toBigInt'),
  date: primitive('date', 'toDate'),
  file: (walker) => leaf(nativeSchema('file', walker.purpose), 'file'),
  null: (_, __, schema) => leaf(stockSchema(schema), 'null'),
  enum: listed,
  literal: listed,
  template_literal: (walker, _, schema) =>
    leaf({ type: 'string', ...matching(walker, factsOf(schema).pattern) }, 'string'),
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
  custom(walker, _, schema) {
    const native = NATIVES.get(factsOf(schema).bag.Class);
    return native ? leaf(nativeSchema(native, walker.purpose), native) : check({});
  },

  array: (walker, def) => array(walker, walker.flowOf(def.element)),
  tuple: (walker, { items, rest }) =>
    tuple(
      walker,
      items.map((item) => (rest ? walker.flowOf(item) : memberOf(walker, item))),
      rest ? walker.flowOf(rest) : 'refuse',
      Boolean(rest),
    ),
  object: (walker, { shape, catchall }) =>
    object(
      walker,
      Object.entries(shape).map(([key, member]) => [key, memberOf(walker, member)]),
      catchall ? walker.flowOf(catchall) : 'drop',
    ),
  record: recordFlow,
  union: unionFlow,
  intersection: intersectionFlow,
  lazy: (walker, def, schema) => walker.flowBehind(def.getter, () => factsOf(schema).innerType),

  optional(walker, def, schema) {
    const flow = walker.flowOf(def.innerType);
    // `exactOptional` lets a key be absent, but not a whole value.
    const isExact = schema._zod.traits.has('$ZodExactOptional');
    return isExact
      ? flow
      : {
          ...flow,
          isOptional: walker.typeMode === 'input' || !fills(def.innerType) || flow.isOptional,
        };
  },
  nullable: (walker, def) => nullable(walker.flowOf(def.innerType)),
  nonoptional: (walker, def) => ({
    ...walker.flowOf(def.innerType),
    isOptional:
      walker.typeMode === 'input' &&
      (fills(def.innerType) || probe(def.innerType, undefined) !== false) &&
      walker.flowOf(def.innerType).isOptional,
  }),
  default: (walker, def) =>
    withStandIn(walker, walker.flowOf(def.innerType), () => def.defaultValue, fitting(def)),
  prefault: (walker, def) =>
    walker.typeMode === 'input'
      ? withStandIn(
          walker,
          walker.flowOf(def.innerType),
          () => def.defaultValue,
          () => true,
        )
      : { ...walker.flowOf(def.innerType), rewrites: true },
  catch: (walker, def) =>
    withFallback(walker, walker.flowOf(def.innerType), () => def.catchValue(), fitting(def)),
  readonly: inner,
  promise: inner,
  success(walker, def) {
    const result = { ...leaf({ type: 'boolean' }, 'boolean'), steps: undefined, rewrites: true };
    return pipe(
      walker,
      walker.flowOf(def.innerType),
      walker.typeMode === 'input' ? { ...result, schema: {} } : result,
      'success',
    );
  },
  transform: (walker, def) => changeFlow(walker, def, 'transform'),
  pipe: pipeFlow,
};

/** A key or an item may be absent only if Zod counts its schema as optional. */
function memberOf(walker: Walker<Schema>, schema: Schema): Flow {
  const flow = walker.flowOf(schema);
  const { optin, optout } = factsOf(schema);
  if (walker.typeMode === 'output')
    return {
      ...flow,
      isOptional: flow.isOptional || (optout === 'optional' && optin !== 'defaulted'),
    };
  // A reference that is still being converted does not know yet.
  const isUndecided = flow.schema.$ref !== undefined;
  return {
    ...flow,
    isOptional: optin !== undefined && (optout === 'optional' || flow.isOptional || isUndecided),
  };
}

function pipeFlow(walker: Walker<Schema>, def: Def, schema: Schema): Flow {
  const { truthy, falsy = [], case: sensitivity } = factsOf(schema).bag;
  let [first, second] = [walker.flowOf(def.in), walker.flowOf(def.out)];
  if (truthy) return flagFlow(walker, truthy, falsy, sensitivity !== 'sensitive');
  if (
    defOf(def.in).type === 'transform' &&
    walker.typeMode === 'input' &&
    walker.purpose === 'document'
  ) {
    return {
      ...second,
      schema: both(second.schema, addLoss({}, 'preprocess', 'A function of yours runs first.')),
    };
  }
  // The document of a coerced value is its result, which here is not what is sent.
  if (
    defOf(def.out).coerce &&
    first.kind &&
    walker.typeMode === 'input' &&
    walker.purpose === 'document'
  ) {
    second = {
      ...second,
      schema: addLoss({}, 'coerce', 'The value is converted, and checked again.'),
    };
  }
  if (def.transform) first = pipe(walker, first, changeFlow(walker, def, 'codec'), 'codec');
  // What a function of the user's gives is known once a schema has checked it.
  if (walker.typeMode === 'output' && !first.steps && second.kind) first = { ...first, schema: {} };
  return pipe(walker, first, second, defOf(def.in).type === 'transform' ? 'preprocess' : 'pipe');
}

const CONVERSIONS = new Map<unknown, [name: string, type: 'number' | 'string' | 'boolean']>([
  [Number, ['toNumber', 'number']],
  [String, ['toText', 'string']],
  [Boolean, ['toBoolean', 'boolean']],
]);

/** A function can report an issue only through its second parameter. */
function changeFlow(walker: Walker<Schema>, { transform }: Def, rule: string): Flow {
  const [name, type] = CONVERSIONS.get(transform) ?? [];
  if (name)
    return { ...step(walker, { name }, type, { type }), isOptional: walker.typeMode === 'input' };
  return opaqueStep(walker, rule, transform?.length !== 1);
}

/** `z.stringbool()`. */
function flagFlow(
  walker: Walker<Schema>,
  truthy: string[],
  falsy: string[],
  ignoreCase: boolean,
): Flow {
  const words = [...truthy, ...falsy];
  const toFlag = step(walker, { name: 'toFlag', truthy, falsy, ignoreCase }, 'boolean', {
    type: 'boolean',
  });
  if (walker.typeMode === 'output') return toFlag;
  if (walker.purpose === 'document' || !ignoreCase)
    return { ...toFlag, schema: literals(walker, words) };
  const anyCase = matching(walker, new RegExp(`^(?:${words.map(literalSource).join('|')})$`, 'iu'));
  return {
    ...toFlag,
    schema: { type: 'string', ...anyCase, 'x-after': { steps: toFlag.steps ?? [], schema: {} } },
  };
}

function fills(schema: Schema): boolean {
  return factsOf(schema).optin === 'defaulted';
}

function fitting({ innerType }: Def): (value: unknown) => boolean {
  return (value) => probe(innerType, value) === true;
}
