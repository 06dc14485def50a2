import type { Fragment, Kit, Library } from '@samewise/schema';
import { convertChild, withAbsenceChecked } from './absence.js';
import { convertDiscriminatedUnion, convertIntersection, convertUnion } from './combinations.js';
import { convertArray, convertObject, convertRecord, convertTuple } from './containers.js';
import { convertEffect, convertPipeline } from './effects.js';
import { innerOf, type Schema, targetOf } from './internals.js';
import { messageOf, withTypeMessage } from './messages.js';
import { convertScalar } from './scalars.js';
import { warnOnce } from './warning.js';

type Row = Library<Schema>['nodes'][string];

/** The driver splits a large schema at each type with `object` in its key. */
const OBJECT = 'Zod 3 object';

/** The key of a schema's row. None is that of a Zod 4 type. */
export function typeOf({ _def: { typeName = 'ZodType' } }: Schema): string {
  return typeName === 'ZodObject' ? OBJECT : String(typeName);
}

/** Adds a schema's description. A wrapper repeats that of what it wraps, which has it already. */
export function refine(kit: Kit<Schema>, schema: Schema, fragment: Fragment): Fragment {
  warnOnce();
  const { description, typeName } = schema._def;
  if (description === undefined) return fragment;
  const isRepeated =
    typeName === 'ZodOptional' && innerOf(schema)?._def.description === description;
  return isRepeated ? fragment : kit.annotate(fragment, { description });
}

const anything: Row = (kit) => kit.check({});
const absent: Row = (kit, schema) => withTypeMessage(kit, schema, kit.check({ not: {} }), ['not']);
const unsendable: Row = (kit) => kit.leaf({ not: {} });

/** One row for each `typeName` of Zod 3. */
export const nodes: Record<string, Row> = {
  ZodString: (kit, schema) =>
    withAbsenceChecked(kit, schema, convertScalar(kit, schema, 'string'), 'coerce'),
  ZodNumber: (kit, schema) => convertScalar(kit, schema, 'number'),
  ZodBoolean: (kit, schema) => convertScalar(kit, schema, 'boolean'),
  ZodBigInt: (kit, schema) => convertScalar(kit, schema, 'bigint'),
  ZodDate: (kit, schema) => convertScalar(kit, schema, 'date'),
  ZodNull: (kit, schema) => withTypeMessage(kit, schema, kit.scalar('null')),
  ZodLiteral: (kit, schema) => withTypeMessage(kit, schema, kit.literals([schema._def.value])),
  ZodEnum: convertEnum,
  ZodNativeEnum: convertEnum,
  ZodAny: anything,
  ZodUnknown: anything,
  ZodUndefined: absent,
  ZodVoid: absent,
  ZodNever: unsendable,
  ZodSymbol: unsendable,
  ZodNaN: unsendable,
  ZodMap: unsendable,
  ZodSet: unsendable,
  ZodFunction: unsendable,
  ZodPromise: (kit) => kit.unknown('promise', 'Zod 3 checks it once it is awaited.'),

  [OBJECT]: convertObject,
  ZodArray: convertArray,
  ZodTuple: convertTuple,
  ZodRecord: convertRecord,
  ZodUnion: convertUnion,
  ZodDiscriminatedUnion: convertDiscriminatedUnion,
  ZodIntersection: convertIntersection,
  ZodLazy: (kit, { _def: def }) => kit.convertLazy(def.getter, () => targetOf(def)),

  ZodOptional: (kit, { _def: def }) => ({ ...kit.convert(def.innerType), isOptional: true }),
  ZodNullable: (kit, { _def: def }) => kit.nullable(convertChild(kit, def.innerType)),
  ZodDefault: convertDefault,
  ZodCatch: (kit, { _def: def }) =>
    kit.withFallback(convertChild(kit, def.innerType), () => def.catchValue()),
  ZodBranded: (kit, { _def: def }) => convertChild(kit, def.type),
  ZodReadonly: (kit, { _def: def }) => convertChild(kit, def.innerType),
  ZodEffects: convertEffect,
  ZodPipeline: convertPipeline,
};

/** TypeScript also maps each number of an enum back to its name, which is no value. */
function convertEnum(kit: Kit<Schema>, schema: Schema): Fragment {
  const { values } = schema._def;
  const isName = (value: unknown): boolean =>
    !Array.isArray(values) && typeof values[String(value)] === 'number';
  const members = Object.values(values).filter((value) => !isName(value));
  const fragment = kit.literals(members);
  const [wrongType, wrongValue] = ['invalid_type', 'invalid_enum_value'].map((code) =>
    messageOf(kit, schema, code),
  );
  const listed = kit.withMessage(fragment.schema, wrongValue, { keywords: ['enum', 'const'] });
  return { ...fragment, schema: kit.withMessage(listed, wrongType, { keywords: ['type'] }) };
}

/** A default of Zod 3 is an input, which its schema then parses. */
function convertDefault(kit: Kit<Schema>, schema: Schema): Fragment {
  const { innerType, defaultValue } = schema._def;
  const inner = convertChild(kit, innerType);
  const isParsed = kit.typeMode === 'output' && inner.rewrites;
  if (isParsed) return inner;
  const fragment = kit.withDefault(inner, defaultValue);
  return withAbsenceChecked(kit, schema, fragment, 'default');
}
