import type { Fragment, JSONSchema } from '@samewise/schema';
import { addLoss, both, isNamed, type Rest, rulesOf, someNode } from '@samewise/schema';
import { getDefault, getFallback } from 'valibot';
import { hasOwnFallback, type Node } from './internals.js';
import type { ValibotKit } from './options.js';
import { convertPipe } from './pipe.js';
import { convertRecord } from './record.js';
import { WITH_DEFAULT } from './with-default.js';

type Row = (kit: ValibotKit, schema: Node) => Fragment;

/** The key of a schema's row. A pipe is a copy of its first schema, type and all. */
export function typeOf(schema: Node): string {
  if (schema.pipe) return 'pipe';
  return WITH_DEFAULT in schema ? 'with_default' : schema.type;
}

/** Adds a schema's fallback. */
export function refine(kit: ValibotKit, schema: Node, fragment: Fragment): Fragment {
  if (!hasOwnFallback(schema)) return fragment;
  return kit.withFallback(fragment, () => getFallback(schema));
}

/** The types under which an object lets a key be absent. */
const OPTIONALS = ['optional', 'exact_optional', 'nullish'];

const primitive: Row = (kit, { type }) => kit.scalar(type as 'string');
const unsendable: Row = (kit) => kit.leaf({ not: {} });

const objectWith =
  (rest?: Rest): Row =>
  (kit, schema) =>
    kit.object(
      Object.entries(schema.entries).map(([key, entry]) => [key, convertEntry(kit, entry)]),
      rest ?? kit.convert(schema.rest),
    );

const tupleWith =
  (rest?: Rest): Row =>
  (kit, schema) =>
    kit.tuple(schema.items.map(kit.convert), rest ?? kit.convert(schema.rest), true);

export const nodes: Record<string, Row> = {
  pipe: convertPipe,
  with_default: convertWithDefault,
  string: primitive,
  number: primitive,
  boolean: primitive,
  null: primitive,
  bigint: primitive,
  date: primitive,
  file: primitive,
  blob: (kit) => kit.scalar('file'),
  literal: (kit, { literal }) => kit.literals([literal]),
  picklist: (kit, { options }) => kit.literals(options),
  enum: (kit, { options }) => kit.literals(options),
  any: (kit) => kit.check({}),
  unknown: (kit) => kit.check({}),
  undefined: (kit) => kit.check({ not: {} }),
  void: (kit) => kit.check({ not: {} }),
  never: unsendable,
  nan: unsendable,
  symbol: unsendable,
  function: unsendable,
  promise: unsendable,
  map: unsendable,
  set: unsendable,
  custom: (kit) => kit.lostCheck('custom'),
  instance: (kit, schema) =>
    kit.instance(schema.class) ?? {
      ...kit.lostCheck('instance', 'It wants an instance of a class.'),
      isOptional: false,
    },

  object: objectWith('drop'),
  loose_object: objectWith('keep'),
  strict_object: objectWith('refuse'),
  object_with_rest: (kit, schema) => convertRecord(kit, objectWith()(kit, schema)),
  record: (kit, { key, value }) =>
    convertRecord(kit, kit.object([], kit.convert(value)), kit.convert(key)),
  array: (kit, { item }) => kit.array(kit.convert(item)),
  tuple: tupleWith('drop'),
  loose_tuple: tupleWith('keep'),
  strict_tuple: tupleWith('refuse'),
  tuple_with_rest: tupleWith(),
  union: (kit, { options }) =>
    kit.union(options.map(kit.convert), { typed: ['additionalProperties', 'x-positions'] }),
  variant: (kit, { options, key }) => kit.union(options.map(kit.convert), { key: String(key) }),
  intersect: convertIntersect,
  lazy(kit, { getter }) {
    const isKnown =
      getter.length === 0 && Object.prototype.toString.call(getter) !== '[object AsyncFunction]';
    if (isKnown) return kit.convertLazy(getter);
    return kit.unknown('lazy', 'Its getter reads the input, or is async.');
  },

  optional: convertOptional,
  undefinedable: convertOptional,
  exact_optional: (kit, schema) => ({
    ...convertOptional(kit, schema),
    isOptional: kit.convert(schema.wrapped).isOptional,
  }),
  nullable: (kit, schema) => withNull(kit, schema, kit.convert(schema.wrapped)),
  nullish: (kit, schema) => withNull(kit, schema, convertOptional(kit, schema)),
  non_optional: (kit, schema) => ({ ...convertRechecked(kit, schema), isOptional: false }),
  non_nullable: (kit, schema) => withoutNull(convertRechecked(kit, schema)),
  non_nullish: (kit, schema) => ({
    ...withoutNull(convertRechecked(kit, schema)),
    isOptional: false,
  }),
};

/** An object looks only at an entry's type, or for a fallback, and skips a missing key's pipe. */
function convertEntry(kit: ValibotKit, entry: Node): Fragment {
  const fragment = kit.convert(entry);
  const isSkipped = OPTIONALS.includes(entry.type) && entry.default === undefined;
  if (kit.typeMode === 'output')
    return {
      ...fragment,
      isOptional: fragment.isOptional || (isSkipped && entry.fallback === undefined),
    };
  return {
    ...fragment,
    isOptional: OPTIONALS.includes(entry.type) || entry.fallback !== undefined,
  };
}

function convertOptional(kit: ValibotKit, schema: Node): Fragment {
  const fragment = kit.convert(schema.wrapped);
  if (schema.default === undefined) return { ...fragment, isOptional: true };
  // The default is an input of the wrapped schema.
  if (kit.typeMode === 'input') return kit.withDefault(fragment, () => getDefault(schema));
  return {
    ...fragment,
    rewrites: true,
    isOptional: fragment.isOptional || mayGive(schema, undefined),
  };
}

function withNull(kit: ValibotKit, schema: Node, fragment: Fragment): Fragment {
  if (schema.default === undefined) return kit.nullable(fragment);
  const isNull = kit.typeMode === 'input' || mayGive(schema, null);
  return { ...(isNull ? kit.nullable(fragment) : fragment), steps: undefined, rewrites: true };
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
function convertRechecked(kit: ValibotKit, { type, wrapped }: Node): Fragment {
  const fragment = kit.convert(wrapped);
  if (kit.typeMode === 'output' || !fragment.rewrites || fragment.kind) return fragment;
  const mayBeReplaced = wrapped.pipe || 'fallback' in wrapped || wrapped.default === null;
  const mayBeRead =
    type !== 'non_optional' && someNode(fragment.schema, (node) => 'x-reads' in node);
  if (!mayBeReplaced && !mayBeRead) return fragment;
  const lost = addLoss({}, type, 'It applies to a changed value.');
  return { ...fragment, schema: both(fragment.schema, lost) };
}

function withoutNull(fragment: Fragment): Fragment {
  const { anyOf = [], ...rest } = fragment.schema;
  const [only, last] = anyOf as JSONSchema[];
  const isBare = Object.keys(rulesOf(rest)).length === 0 && !isNamed(rest);
  const isNullable = anyOf.length === 2 && last?.type === 'null' && isBare;
  const inner = isNullable ? both(only as JSONSchema, rest) : fragment.schema;
  const refusesNull = typeof inner.type === 'string' && inner.type !== 'null';
  return { ...fragment, schema: refusesNull ? inner : both(inner, { not: { type: 'null' } }) };
}

function convertIntersect(kit: ValibotKit, { options }: Node): Fragment {
  const sides = options.map(kit.convert);
  const schemas = sides.map(({ schema }) => schema);
  if (sides.length === 0) return kit.leaf({ not: {} });
  const fragment = kit.intersection(sides);
  if (kit.typeMode === 'output') return fragment;
  const keys = schemas.flatMap(({ properties }) =>
    properties ? Object.keys(properties) : ['', ''],
  );
  const isApart =
    new Set(keys).size === keys.length &&
    options.every(({ type, pipe }) => type === 'object' && !pipe);
  if (fragment.rewrites && !isApart)
    addLoss(fragment.schema, 'intersect', 'The results must be equal, and one is changed.');
  return fragment;
}

/** `withDefault`. */
function convertWithDefault(kit: ValibotKit, schema: Node): Fragment {
  const fragment = { ...kit.convert(schema[WITH_DEFAULT] as Node), steps: undefined };
  if (kit.typeMode === 'output') return { ...fragment, rewrites: true };
  const filled = kit.withDefault(fragment, () => getDefault(schema));
  if (kit.purpose === 'document') return filled;
  const blank: JSONSchema = { type: ['string', 'null'], pattern: '^\\s*$' };
  return {
    ...filled,
    schema: { anyOf: [fragment.schema, blank], 'x-blame': 'first', 'x-reads': fragment.schema },
  };
}
