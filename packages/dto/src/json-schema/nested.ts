import type { JSONSchema } from '@samewise/schema';
import { isClass } from '../dto.js';
import type { Typing } from '../metadata/mapping.js';
import { isSkipped } from '../options.js';
import type { Context, Message } from './context.js';
import { all, when } from './keywords.js';
import { withMessage } from './messages.js';

type Union = Typing & Required<Pick<Typing, 'discriminator'>>;

/** What `@ValidateNested` takes inside `depth` lists: an object, or lists of them to any depth. */
export function nestedSchema(
  typing: Typing | undefined,
  depth: number,
  context: Context,
  message?: Message,
): JSONSchema {
  if (isUnion(typing) && depth < 2) {
    const one = instanceSchema(typing, context);
    return orList(one, nestedSchema(typing, depth + 1, context, message), context, message);
  }
  // In a list of lists, class-transformer no longer looks at the tag.
  if (isUnion(typing) && !hasBase(typing, context)) {
    const { property } = typing.discriminator;
    const impossible: JSONSchema = {
      type: 'object',
      properties: { [property]: false },
      required: [property],
    };
    return context.referToLists(typing.discriminator, { item: impossible, message });
  }
  const type = typing?.type;
  const name = isClass(type) && type.name ? `${type.name}OrList` : undefined;
  return context.referToLists(type, { item: classSchema(type, context), message }, name);
}

/** One object or a list, or `null` where the options skip it. */
export function orList(
  one: JSONSchema,
  items: JSONSchema,
  context: Context,
  message: Message | undefined,
): JSONSchema {
  const anyOf: JSONSchema[] = [one, { type: 'array', items }];
  if (isSkipped(null, context.options.validatorOptions)) anyOf.push({ type: 'null' });
  return withMessage({ anyOf }, message, context, { keywords: ['anyOf'] });
}

/** What `@ValidateNested` takes where another rule has refused lists. */
export function nestedObjectSchema(
  typing: Typing | undefined,
  context: Context,
  message?: Message,
): JSONSchema {
  const { validatorOptions } = context.options;
  const object = instanceSchema(typing, context);
  if (!message || validatorOptions?.stopAtFirstError) return object;
  const type: JSONSchema['type'] = ['object', 'array'];
  if (isSkipped(null, validatorOptions)) type.push('null');
  return all(object, { allOf: [withMessage({ type }, message, context)] });
}

/** One nested object: of the field's class, or of the subtype that its tag selects. */
function instanceSchema(typing: Typing | undefined, context: Context): JSONSchema {
  if (!isUnion(typing)) return classSchema(typing?.type, context);
  const { property } = typing.discriminator;
  const subtypes = subtypesOf(typing, context);
  const taggedAs = (...names: unknown[]): JSONSchema => ({
    properties: { [property]: context.literals(names).schema },
    required: [property],
  });
  const listed = taggedAs(...subtypes.keys());
  const node: JSONSchema = hasBase(typing, context)
    ? { type: 'object', if: listed, else: baseSchema(typing, context) }
    : { type: 'object', ...listed };
  // Unlike `anyOf`, this has the client report the issues of the very class that the server chose.
  const allOf = [...subtypes].map(([name, subtype]) => when(taggedAs(name), subtype));
  if (allOf.length > 0) node.allOf = allOf;
  return { ...node, 'x-reads': declaredInstanceSchema(typing, context) };
}

/** The same as a plain list of the classes, for a document and for the reading of text. */
export function declaredInstanceSchema(typing: Typing | undefined, context: Context): JSONSchema {
  if (!isUnion(typing)) return classSchema(typing?.type, context);
  const anyOf = [...subtypesOf(typing, context).values()];
  const showsBase = context.typeMode === 'output' || context.purpose === 'validate';
  if (showsBase && hasBase(typing, context)) anyOf.push(baseSchema(typing, context));
  return { anyOf };
}

function isUnion(typing: Typing | undefined): typing is Union {
  return Boolean(typing?.discriminator);
}

/** By the value of the tag. Of two subtypes with one name, the library takes the first. */
function subtypesOf(union: Union, context: Context): Map<unknown, JSONSchema> {
  const { property, subTypes } = union.discriminator;
  const isKept = union.keepDiscriminatorProperty ?? false;
  const subtypes = new Map<unknown, JSONSchema>();
  for (const { name, value } of subTypes) {
    if (subtypes.has(name)) continue;
    subtypes.set(name, context.referToClass(value, { property, isKept, names: [name] }));
  }
  return subtypes;
}

/** Whether an object with no known tag may pass as the base class. */
function hasBase({ type }: Union, { planOf, options }: Context): boolean {
  if (options.validatorOptions?.forbidUnknownValues === false) return true;
  return isClass(type) && planOf(type).fields.length > 0;
}

function baseSchema(union: Union, context: Context): JSONSchema {
  if (!isClass(union.type)) return { type: 'object' };
  const { property } = union.discriminator;
  const isKept = union.keepDiscriminatorProperty ?? false;
  return context.referToClass(union.type, { property, isKept });
}

function classSchema(type: unknown, context: Context): JSONSchema {
  if (isClass(type)) return context.referToClass(type);
  const loss = context.lostCheck('ValidateNested', 'No @Type gives the class of the object.');
  return all({ type: 'object' }, loss.schema);
}
