import type { Fragment, Kit, Library } from '@samewise/schema';
import { addLoss, both, someNode } from '@samewise/schema';
import { convertChild, withAbsenceChecked } from './absence.js';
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

/** Zod reports inside an option that fails only its rules, and else at the union. */
function convertUnion(kit: Kit<Schema>, schema: Schema): Fragment {
  const options = schema._def.options.map((option) => convertChild(kit, option));
  const fragment = kit.union(options, { typed: ['minItems'] });
  return options.length > 1 ? withTypeMessage(kit, schema, fragment, ['anyOf']) : fragment;
}

function convertDiscriminatedUnion(kit: Kit<Schema>, schema: Schema): Fragment {
  const { options, discriminator: key } = schema._def;
  const fragment = kit.union(options.map(kit.convert), { key });
  const { anyOf } = fragment.schema;
  let node = anyOf && kit.purpose === 'document' ? { oneOf: anyOf } : fragment.schema;
  const tags = options.map((option) => option._def.shape()[key] as Schema);
  if (kit.typeMode === 'input' && tags.some((tag) => kit.convert(tag).rewrites)) {
    const message = 'The option is chosen before a default or a function changes its tag.';
    node = both(node, addLoss({}, 'discriminatedUnion', message));
  }
  return { ...fragment, schema: node };
}

/** Each side judges the value alone, so a strict one refuses the keys of the other. */
function convertIntersection(kit: Kit<Schema>, { _def: def }: Schema): Fragment {
  const [left, right] = [convertChild(kit, def.left), convertChild(kit, def.right)];
  const fragment = kit.intersection([left, right]);
  if (kit.typeMode === 'output') return fragment;
  const isStrict = [left, right].some(({ schema }) => schema.additionalProperties === false);
  const merged = isStrict ? undefined : kit.mergeObjects(left.schema, right.schema);
  const node = merged ?? fragment.schema;
  const mayDiffer = fragment.rewrites || someNode(node, ({ $ref }) => $ref !== undefined);
  const lost = addLoss({}, 'intersection', 'Both sides must give the same result.');
  return { ...fragment, schema: mayDiffer ? both(node, lost) : node };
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
