import { TransformationType } from 'class-transformer';
import { classOf, type Dto, isClass } from './dto.js';
import type { Class } from './instance.js';
import { designTypeOf, transformerStorage } from './metadata/class-transformer.js';
import { checksOf } from './metadata/class-validator.js';
import type { DtoOptions } from './options.js';

/** A function may make classes without end, so no more than these are looked at. */
const MOST_CLASSES = 1000;

/** Throws if a nested field has no class, since nothing that is sent could then be checked. */
export function verify(dto: Dto, { transformOptions }: DtoOptions): void {
  // A set's iterator also meets what is added on the way.
  const classes = new Set([classOf(dto)]);
  const factories = new Set<string>();
  for (const target of classes) {
    for (const { property, nested } of checksOf(target).values()) {
      if (!nested) continue;
      const types = typesOf(target, property, factories, transformOptions);
      if (!types && !isTransformed(target, property)) {
        throw new TypeError(
          `${target.name}.${property} has @ValidateNested(), but its class is not known. Add @Type(() => TheClass) to it.`,
        );
      }
      if (classes.size >= MOST_CLASSES) continue;
      for (const type of types ?? []) if (isClass(type)) classes.add(type);
    }
  }
}

/** The types that a property may take, unless nothing says. */
function typesOf(
  target: Class,
  property: string,
  factories: Set<string>,
  { targetMaps = [] }: DtoOptions['transformOptions'] = {},
): unknown[] | undefined {
  const { typeFunction, options } = transformerStorage().findTypeMetadata(target, property) ?? {};
  const subtypes = options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
  if (typeFunction) return [resolve(typeFunction, factories), ...subtypes];
  const mapped = targetMaps.find((map) => map.target === target)?.properties[property];
  const type = mapped ?? designTypeOf(target, property);
  return isClass(type) ? [type, ...subtypes] : undefined;
}

/**
 * A class may be declared after the handler, or be chosen by the data. A function that makes a new
 * class each time is followed once, since the libraries keep every class for good.
 */
function resolve(typeFunction: () => unknown, factories: Set<string>): unknown {
  const source = String(typeFunction);
  if (typeFunction.length > 0 || factories.has(source)) return undefined;
  try {
    const type = typeFunction();
    if (typeFunction() !== type) factories.add(source);
    return type;
  } catch {
    return undefined;
  }
}

function isTransformed(target: Class, property: string): boolean {
  const direction = TransformationType.PLAIN_TO_CLASS;
  return transformerStorage().findTransformMetadatas(target, property, direction).length > 0;
}
