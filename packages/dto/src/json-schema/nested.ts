import type { JSONSchema } from '@samewise/schema';
import { addLoss } from '@samewise/schema/internal';
import { type Class, isClass } from '../dto.js';
import type { Typing } from '../metadata/mapping.js';
import { isSkipped } from '../options.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { literals, when } from './statement.js';

/** What `@ValidateNested` takes inside `depth` lists: an object, or lists of them to any depth. */
export function nestedSchema(field: Field, depth: number, context: Context): JSONSchema {
  const { type, discriminator } = field.typing ?? {};
  const takesNull = isSkipped(null, context.options.validatorOptions);
  const orList = (one: JSONSchema, items: JSONSchema): JSONSchema => ({
    anyOf: [one, { type: 'array', items }, ...(takesNull ? [{ type: 'null' as const }] : [])],
  });
  if (discriminator && depth < 2) {
    return orList(subtypesSchema(field, context), nestedSchema(field, depth + 1, context));
  }
  // In a list of lists, class-transformer no longer looks at the tag.
  if (discriminator && !hasBase(field.typing as Typing, context)) {
    const nothing = {
      type: 'object',
      properties: { [discriminator.property]: false },
      required: [discriminator.property],
    } satisfies JSONSchema;
    const convert = (): JSONSchema => orList(nothing, nestedSchema(field, depth, context));
    return context.define(discriminator, 'lists', { convert });
  }
  const convert = (): JSONSchema =>
    orList(classSchema(type, context), nestedSchema(field, depth, context));
  const name = isClass(type) && type.name ? `${type.name}OrList` : undefined;
  return context.define(type, 'lists', { convert }, name);
}

/** One nested object: of the field's class, or of the subtype that its tag selects. */
export function subtypesSchema(
  { typing }: Pick<Field, 'typing'>,
  context: Context,
  isIntended = false,
): JSONSchema {
  if (!typing?.discriminator) return classSchema(typing?.type, context);
  const { property, subTypes } = typing.discriminator;
  const isKept = typing.keepDiscriminatorProperty ?? false;
  const names = [...new Set(subTypes.map(({ name }) => name))];
  const branches = names.map((name) => {
    const subtype = subTypes.find((each) => each.name === name)?.value as Class;
    return context.classSchema(subtype, { property, isKept, names: [name] });
  });
  const baseSchema = (): JSONSchema =>
    isClass(typing.type)
      ? context.classSchema(typing.type, { property, isKept })
      : { type: 'object' };
  const takesOthers = hasBase(typing, context);
  if (isIntended) {
    const isShown =
      takesOthers && (context.typeMode === 'output' || context.purpose === 'validate');
    return { anyOf: isShown ? [...branches, baseSchema()] : branches };
  }

  // Unlike `anyOf`, this has the client report the faults of the very class that the server chose.
  const tagged = (values: unknown[]): JSONSchema => ({
    properties: { [property]: literals(values) },
    required: [property],
  });
  const others = takesOthers ? { if: tagged(names), else: baseSchema() } : tagged(names);
  const allOf = branches.map((branch, index) => when(tagged([names[index]]), branch));
  const node: JSONSchema = { type: 'object', ...others, ...(allOf.length > 0 && { allOf }) };
  return { ...node, 'x-reads': subtypesSchema({ typing }, context, true) };
}

/** Whether an object with no known tag may pass as the base class. */
function hasBase({ type }: Typing, { planOf, options }: Context): boolean {
  if (options.validatorOptions?.forbidUnknownValues === false) return true;
  return isClass(type) && planOf(type).fields.length > 0;
}

function classSchema(type: unknown, context: Context): JSONSchema {
  if (isClass(type)) return context.classSchema(type);
  return addLoss({ type: 'object' }, 'ValidateNested', 'No @Type gives the class of the object.');
}
