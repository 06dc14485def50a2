import { TransformationType } from 'class-transformer';
import { type Class, classOf, type Dto, isClass } from './dto.js';
import { designTypeOf, transformerStorage } from './metadata/class-transformer.js';
import { checksOf } from './metadata/class-validator.js';
import type { DtoOptions } from './options.js';

/** Throws if a nested field has no class, since nothing that is sent could then be checked. */
export function verify(dto: Dto, { transformOptions }: DtoOptions): void {
  const storage = transformerStorage();
  // A set's iterator also meets what is added on the way.
  const classes = new Set([classOf(dto)]);
  for (const target of classes) {
    for (const { property, nested } of checksOf(target).values()) {
      if (!nested) continue;
      const types = typesOf(target, property, transformOptions);
      const transforms = storage.findTransformMetadatas(
        target,
        property,
        TransformationType.PLAIN_TO_CLASS,
      );
      if (!types && transforms.length === 0) {
        throw new TypeError(
          `${target.name}.${property} has @ValidateNested(), but its class is not known. Add @Type(() => TheClass) to it.`,
        );
      }
      for (const type of types ?? []) if (isClass(type)) classes.add(type);
    }
  }
}

/** The types that a property may take, unless nothing says. */
function typesOf(
  target: Class,
  property: string,
  { targetMaps = [] }: DtoOptions['transformOptions'] = {},
): unknown[] | undefined {
  const { typeFunction, options } = transformerStorage().findTypeMetadata(target, property) ?? {};
  const subtypes = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
  if (typeFunction) return [resolve(typeFunction), ...subtypes];
  const mapped = targetMaps.find((map) => map.target === target)?.properties[property];
  const type = mapped ?? designTypeOf(target, property);
  return isClass(type) ? [type, ...subtypes] : undefined;
}

/** A class may be declared after the handler, or be chosen by the data. */
function resolve(typeFunction: () => unknown): unknown {
  try {
    return typeFunction.length === 0 ? typeFunction() : undefined;
  } catch {
    return undefined;
  }
}
