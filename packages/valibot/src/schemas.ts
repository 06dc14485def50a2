import {
  array,
  both,
  check,
  type Flow,
  instance,
  intersection,
  isOpen,
  leaf,
  lostCheck,
  mergeOutputs,
  native,
  never,
  nullable,
  object,
  oneOf,
  type Rest,
  tuple,
  typedUnion,
  union,
  unknownType,
  unsendable,
  withFallback,
  withStandIn,
} from '@samewise/core/flow';
import { addLoss, type JSONSchema, type Kind, someNode } from '@samewise/core/internal';
import { getDefault, getFallback } from 'valibot';
import { hasOwnFallback, type Node, stockSchema } from './internals.js';
import type { Context } from './options.js';
import { pipeFlow } from './pipe.js';
import { recordFlow } from './record.js';
import { WITH_DEFAULT } from './with-default.js';

type Row = (context: Context, schema: Node) => Flow;

/** Converts one schema, with its pipe and its fallback. */
export function visit(schema: Node, context: Context): Flow {
  const row = schema.pipe ? pipeFlow : WITH_DEFAULT in schema ? blankFlow : SCHEMAS[schema.type];
  const flow = row?.(context, schema) ?? unknownType(schema.type);
  if (!hasOwnFallback(schema)) return flow;
  // The fallback would let any value pass, so it cannot be asked whether its own value fits.
  const isBare = (value: unknown): boolean =>
    !schema.pipe && typeof value === schema.type && typeof value !== 'object';
  return withFallback(context, flow, () => getFallback(schema), isBare);
}

/** The types under which an object lets a key be absent. */
const OPTIONALS = ['optional', 'exact_optional', 'nullish'];

const primitive: Row = (_, schema) => leaf(stockSchema(schema), schema.type as Kind);

const objectWith =
  (rest?: Rest): Row =>
  (context, schema) =>
    object(
      context,
      Object.entries(schema.entries).map(([key, entry]) => [key, entryFlow(context, entry)]),
      rest ?? context.flowOf(schema.rest),
    );

const tupleWith =
  (rest?: Rest): Row =>
  (context, schema) =>
    tuple(context, schema.items.map(context.flowOf), rest ?? context.flowOf(schema.rest), true);

const SCHEMAS: Record<string, Row> = {
  string: primitive,
  number: primitive,
  boolean: primitive,
  null: primitive,
  bigint: (context) => native(context, 'bigint'),
  date: (context) => native(context, 'date'),
  file: (context) => native(context, 'file'),
  blob: (context) => native(context, 'file'),
  literal: (context, { literal }) => oneOf(context, [literal]),
  picklist: (context, { options }) => oneOf(context, options),
  enum: (context, { options }) => oneOf(context, options),
  any: () => check({}),
  unknown: () => check({}),
  undefined: () => check(never()),
  void: () => check(never()),
  never: unsendable,
  nan: unsendable,
  symbol: unsendable,
  function: unsendable,
  promise: unsendable,
  map: unsendable,
  set: unsendable,
  custom: () => lostCheck('custom'),
  instance: (context, schema) =>
    instance(context, schema.class) ?? {
      ...lostCheck('instance', 'It wants an instance of a class.'),
      isOptional: false,
    },

  object: objectWith('drop'),
  loose_object: objectWith('keep'),
  strict_object: objectWith('refuse'),
  object_with_rest: (context, schema) => recordFlow(context, objectWith()(context, schema)),
  record: (context, { key, value }) =>
    recordFlow(context, object(context, [], context.flowOf(value)), context.flowOf(key)),
  array: (context, { item }) => array(context, context.flowOf(item)),
  tuple: tupleWith('drop'),
  loose_tuple: tupleWith('keep'),
  strict_tuple: tupleWith('refuse'),
  tuple_with_rest: tupleWith(),
  union: (context, { options }) =>
    typedUnion(options.map(context.flowOf), ['additionalProperties', 'x-positions']),
  variant: (context, { options, key }) => union(options.map(context.flowOf), { key: String(key) }),
  intersect: intersectFlow,
  lazy(context, { getter }) {
    const isKnown =
      getter.length === 0 && Object.prototype.toString.call(getter) !== '[object AsyncFunction]';
    if (isKnown) return context.flowBehind(getter, () => getter());
    return {
      ...lostCheck('lazy', 'Its getter reads the input, or is async.'),
      steps: undefined,
      rewrites: true,
    };
  },

  optional: optionalFlow,
  undefinedable: optionalFlow,
  exact_optional: (context, schema) => ({
    ...optionalFlow(context, schema),
    isOptional: context.flowOf(schema.wrapped).isOptional,
  }),
  nullable: (context, schema) => nullFlow(context, schema, context.flowOf(schema.wrapped)),
  nullish: (context, schema) => nullFlow(context, schema, optionalFlow(context, schema)),
  non_optional: (context, schema) => ({ ...recheckedFlow(context, schema), isOptional: false }),
  non_nullable: (context, schema) => withoutNull(recheckedFlow(context, schema)),
  non_nullish: (context, schema) => ({
    ...withoutNull(recheckedFlow(context, schema)),
    isOptional: false,
  }),
};

/** An object looks only at an entry's type, or for a fallback, and skips a missing key's pipe. */
function entryFlow(context: Context, entry: Node): Flow {
  const flow = context.flowOf(entry);
  const isSkipped = OPTIONALS.includes(entry.type) && entry.default === undefined;
  if (context.typeMode === 'output')
    return { ...flow, isOptional: flow.isOptional || (isSkipped && entry.fallback === undefined) };
  return { ...flow, isOptional: OPTIONALS.includes(entry.type) || entry.fallback !== undefined };
}

function optionalFlow(context: Context, schema: Node): Flow {
  const flow = context.flowOf(schema.wrapped);
  if (schema.default === undefined) return { ...flow, isOptional: true };
  // The default is an input of the wrapped schema.
  if (context.typeMode === 'input')
    return withStandIn(
      context,
      flow,
      () => getDefault(schema),
      () => true,
    );
  return { ...flow, rewrites: true, isOptional: flow.isOptional || mayGive(schema, undefined) };
}

function nullFlow(context: Context, schema: Node, flow: Flow): Flow {
  if (schema.default === undefined) return nullable(flow);
  const isNull = context.typeMode === 'input' || mayGive(schema, null);
  return { ...(isNull ? nullable(flow) : flow), steps: undefined, rewrites: true };
}

function mayGive(schema: Node, value: unknown): boolean {
  try {
    const given = getDefault(schema) as unknown;
    return given === value || given instanceof Promise;
  } catch {
    return true;
  }
}

/** `nonNullable` and its kin look at the wrapped schema's result too. */
function recheckedFlow(context: Context, { type, wrapped }: Node): Flow {
  const flow = context.flowOf(wrapped);
  const mayVanish =
    context.typeMode === 'input' &&
    flow.rewrites &&
    !flow.kind &&
    (wrapped.pipe ||
      'fallback' in wrapped ||
      wrapped.default === null ||
      (type !== 'non_optional' && someNode(flow.schema, (node) => 'x-reads' in node)));
  return mayVanish
    ? { ...flow, schema: both(flow.schema, addLoss({}, type, 'It applies to a changed value.')) }
    : flow;
}

function withoutNull(flow: Flow): Flow {
  const { anyOf = [], ...rest } = flow.schema;
  const [only, last] = anyOf as JSONSchema[];
  const isNullable = anyOf.length === 2 && last?.type === 'null' && isOpen(rest);
  const inner = isNullable ? both(only as JSONSchema, rest) : flow.schema;
  return {
    ...flow,
    schema:
      typeof inner.type === 'string' && inner.type !== 'null'
        ? inner
        : both(inner, { not: { type: 'null' } }),
  };
}

function intersectFlow(context: Context, { options }: Node): Flow {
  const sides = options.map(context.flowOf);
  const schemas = sides.map(({ schema }) => schema);
  const flow = intersection(sides);
  if (sides.length === 0) return leaf(never());
  if (context.typeMode === 'output') return { ...flow, schema: schemas.reduce(mergeOutputs) };
  const keys = schemas.flatMap(({ properties }) =>
    properties ? Object.keys(properties) : ['', ''],
  );
  const isApart =
    new Set(keys).size === keys.length &&
    options.every(({ type, pipe }) => type === 'object' && !pipe);
  const schema = { allOf: schemas };
  if (flow.rewrites && !isApart)
    addLoss(schema, 'intersect', 'The results must be equal, and one is changed.');
  return { ...flow, schema };
}

/** `withDefault`. */
function blankFlow(context: Context, schema: Node): Flow {
  const flow = { ...context.flowOf(schema[WITH_DEFAULT] as Node), steps: undefined };
  if (context.typeMode === 'output') return { ...flow, rewrites: true };
  const filled = withStandIn(
    context,
    flow,
    () => getDefault(schema),
    () => true,
  );
  if (context.purpose === 'document') return filled;
  const blank: JSONSchema = { type: ['string', 'null'], pattern: '^\\s*$' };
  return {
    ...filled,
    schema: { anyOf: [flow.schema, blank], 'x-blame': 'first', 'x-reads': flow.schema },
  };
}
