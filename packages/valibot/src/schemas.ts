import { both, type Fragment, type Rest } from '@samewise/schema';
import { getFallback } from 'valibot';
import { wordAbsence } from './absence.js';
import { convertObject, convertRecord, convertTuple } from './containers.js';
import { kitFor } from './inherited.js';
import { hasOwnFallback, type Node } from './internals.js';
import { convertIntersect } from './intersect.js';
import { carriesMessages, markTyped, word } from './messages.js';
import {
  checkAbsence,
  convertNullable,
  convertOptional,
  convertRechecked,
  convertWithDefault,
  withoutNull,
} from './optionals.js';
import type { ValibotKit } from './options.js';
import { convertPipe } from './pipe.js';
import { convertUnion, convertVariant } from './unions.js';
import { WITH_DEFAULT } from './with-default.js';

type Row = (kit: ValibotKit, schema: Node) => Fragment;

/** The key of a schema's row. A pipe is a copy of its first schema, type and all. */
export function typeOf(schema: Node): string {
  if (schema.pipe) return 'pipe';
  return WITH_DEFAULT in schema ? 'with_default' : schema.type;
}

/** Adds a schema's fallback, and what its default fails. */
export function refine(kit: ValibotKit, schema: Node, fragment: Fragment): Fragment {
  if (hasOwnFallback(schema)) return kit.withFallback(fragment, () => getFallback(schema));
  if (kit.typeMode === 'output') return fragment;
  const checked = checkAbsence(schema, fragment);
  const isPart = schema === kit.root && carriesMessages(kit);
  return isPart ? wordAbsence(kit, schema, checked) : checked;
}

/** A schema that holds no other, so that its message words every failure. */
const leaf =
  (row: Row): Row =>
  (kit, schema) => {
    const fragment = word(kit, row(kit, schema), schema);
    // A bigint literal is stated as a rule, but is a type.
    const isMistakable = fragment.hasAmbiguousErrors && kit.context?.keepsType !== undefined;
    if (!isMistakable) return fragment;
    return { ...fragment, schema: both(fragment.schema, markTyped(fragment.schema, false)) };
  };

const primitive = leaf((kit, { type }) => kit.scalar(type as 'string'));
const listed = leaf((kit, { options }) => kit.literals(options));
const absent = leaf((kit) => kit.check({ not: {} }));
const unsendable = leaf((kit) => kit.leaf({ not: {} }));

const objectWith =
  (rest?: Rest): Row =>
  (kit, schema) =>
    convertObject(kit, schema, rest);

const tupleWith =
  (rest?: Rest): Row =>
  (kit, schema) =>
    convertTuple(kit, schema, rest);

const optional: Row = (kit, schema) => convertOptional(kit, schema, kit.convert(schema.wrapped));
const nullable: Row = (kit, schema) => convertNullable(kit, schema, kit.convert(schema.wrapped));
const nonNullable: Row = (kit, schema) => withoutNull(kit, convertRechecked(kit, schema), [schema]);

const ROWS: Record<string, Row> = {
  pipe: convertPipe,
  with_default: convertWithDefault,
  string: primitive,
  number: primitive,
  boolean: primitive,
  null: primitive,
  bigint: primitive,
  date: primitive,
  file: primitive,
  blob: leaf((kit) => kit.scalar('file')),
  literal: leaf((kit, { literal }) => kit.literals([literal])),
  picklist: listed,
  enum: listed,
  any: (kit) => kit.check({}),
  unknown: (kit) => kit.check({}),
  undefined: absent,
  void: absent,
  never: unsendable,
  nan: unsendable,
  symbol: unsendable,
  function: unsendable,
  promise: unsendable,
  map: unsendable,
  set: unsendable,
  custom: (kit) => kit.lostCheck('custom'),
  instance: leaf(
    (kit, schema) =>
      kit.instance(schema.class) ?? {
        ...kit.lostCheck('instance', 'It wants an instance of a class.'),
        isOptional: false,
      },
  ),

  object: objectWith('drop'),
  loose_object: objectWith('keep'),
  strict_object: objectWith('refuse'),
  object_with_rest: objectWith(),
  record: convertRecord,
  array: (kit, schema) =>
    word(kit, kit.array(kit.convert(schema.item)), schema, { keywords: ['type'] }),
  tuple: tupleWith('drop'),
  loose_tuple: tupleWith('keep'),
  strict_tuple: tupleWith('refuse'),
  tuple_with_rest: tupleWith(),
  union: convertUnion,
  variant: convertVariant,
  intersect: convertIntersect,
  lazy(kit, { getter }) {
    const isKnown =
      getter.length === 0 && Object.prototype.toString.call(getter) !== '[object AsyncFunction]';
    if (isKnown) return kit.convertLazy(getter);
    return kit.unknown('lazy', 'Its getter reads the input, or is async.');
  },

  optional,
  undefinedable: optional,
  exact_optional: (kit, schema) => ({
    ...optional(kit, schema),
    isOptional: kit.convert(schema.wrapped).isOptional,
  }),
  nullable,
  nullish: nullable,
  non_optional: (kit, schema) => ({ ...convertRechecked(kit, schema), isOptional: false }),
  non_nullable: nonNullable,
  non_nullish: (kit, schema) => ({ ...nonNullable(kit, schema), isOptional: false }),
};

export const nodes: Record<string, Row> = Object.fromEntries(
  Object.entries(ROWS).map(([type, row]): [string, Row] => [
    type,
    (kit, schema) => row(kitFor(kit, schema), schema),
  ]),
);
