import { checkOptions, describeValue } from '@samewise/schema/internal';
import { IsOptional, ValidateIf } from 'class-validator';
import { isClass } from './dto.js';
import type { Class, Members } from './instance.js';
import { copyAnnotation } from './metadata/annotations.js';
import {
  copyTransformerMetadata,
  designTypeOf,
  lineageOf,
  transformedProperties,
} from './metadata/class-transformer.js';
import { metadataOf, ruledProperties } from './metadata/class-validator.js';
import { isOptional } from './metadata/conditions.js';
import { omittedOf, setOmitted } from './metadata/omitted.js';
import { addMetadata, type Metadata } from './metadata/records.js';

type Source<Instance> = abstract new (...args: never) => Instance;
type Mapped<Instance> = new () => Instance;
type Merged<Sources> = Sources extends readonly [Source<infer First>, ...infer Rest]
  ? First & Merged<Rest>
  : unknown;

interface PartialOptions {
  /** Whether `null` passes as an absent value does. Default: true. */
  skipNullProperties?: boolean;
  /** Whether a property that is not sent stays absent, in place of taking its default. Default: false. */
  omitDefaultValues?: boolean;
}

/** A class with only some properties of another. */
export function PickType<Instance, Key extends keyof Instance>(
  source: Source<Instance>,
  keys: readonly Key[],
): Mapped<Pick<Instance, Key>> {
  return derive('Pick', [source], (property) => keys.includes(property as Key));
}

/** A class with all but some properties of another. */
export function OmitType<Instance, Key extends keyof Instance>(
  source: Source<Instance>,
  keys: readonly Key[],
): Mapped<Omit<Instance, Key>> {
  return derive('Omit', [source], (property) => !keys.includes(property as Key));
}

/**
 * A class whose properties may all be absent or, unless `skipNullProperties` is false, `null`.
 *
 * @example
 * class UserPatch extends PartialType(User, { omitDefaultValues: true }) {}
 */
export function PartialType<Instance>(
  source: Source<Instance>,
  options: PartialOptions = {},
): Mapped<Partial<Instance>> {
  checkOptions('PartialType', options, ['skipNullProperties', 'omitDefaultValues'], 'warn');
  const { skipNullProperties = true, omitDefaultValues = false } = options;
  const target = derive<Partial<Instance>>('Partial', [source], () => true, !omitDefaultValues);
  if (omitDefaultValues) setOmitted(target, decoratedProperties(target));
  for (const property of ruledProperties(target)) {
    // Optional in just the groups that declare it, or it would pass the others unchecked.
    const scopes = metadataOf(target)
      .filter(isOf(property))
      .map(({ groups, always }) => ({ groups, always }));
    for (const scope of new Map(scopes.map((each) => [JSON.stringify(each), each])).values()) {
      const decorate = skipNullProperties
        ? IsOptional(scope)
        : ValidateIf((_, value) => value !== undefined, scope);
      decorate(target.prototype, property);
    }
  }
  return target;
}

/** A class with the properties of all of some others. One that several have must pass them all. */
export function IntersectionType<Sources extends readonly [Source<object>, ...Source<object>[]]>(
  ...sources: Sources
): Mapped<Merged<Sources>> {
  return derive('', sources, () => true);
}

function derive<Instance>(
  verb: string,
  given: readonly unknown[],
  keeps: (property: string) => boolean,
  keepsDefaults = true,
): Mapped<Instance> {
  const sources = given.map((source) => {
    if (isClass(source)) return source;
    throw new TypeError(
      `${verb || 'Intersection'}Type takes a class, not ${describeValue(source)}.`,
    );
  });
  class Derived {
    constructor() {
      for (const source of sources) {
        for (const [property, value] of Object.entries(new source())) {
          if (value === undefined || !keeps(property)) continue;
          // An arrow function is a method, and no default.
          if (keepsDefaults || typeof value === 'function') (this as Members)[property] = value;
        }
      }
    }
  }
  const name = verb + sources.map((source) => source.name).join('And');
  Object.defineProperty(Derived, 'name', { value: name });

  for (const source of sources) {
    for (const metadata of metadataOf(source)) {
      if (keeps(metadata.propertyName) && !isOverruled(metadata, sources))
        addMetadata(Derived, metadata);
    }
    const properties = decoratedProperties(source).filter(keeps);
    copyTransformerMetadata(source, Derived, properties);
    for (const property of properties) {
      copyAnnotation(source, Derived, property);
      Reflect.defineMetadata?.(
        'design:type',
        designTypeOf(source, property),
        Derived.prototype,
        property,
      );
    }
    for (const { prototype } of lineageOf(source).reverse()) {
      for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
        if (key !== 'constructor' && keeps(key))
          Object.defineProperty(Derived.prototype, key, descriptor);
      }
    }
  }
  setOmitted(Derived, omittedByAll(sources).filter(keeps));
  return Derived as Mapped<Instance>;
}

function decoratedProperties(target: Class): string[] {
  return [...new Set([...ruledProperties(target), ...transformedProperties(target)])];
}

/** The properties that are left out when unsent by every class that has them. */
function omittedByAll(sources: Class[]): string[] {
  const filledIn = sources.flatMap((source) => {
    const omitted = omittedOf(source);
    return decoratedProperties(source).filter((property) => !omitted.has(property));
  });
  return sources.flatMap(decoratedProperties).filter((property) => !filledIn.includes(property));
}

/** Whether it is an `@IsOptional` on a property that another of the classes requires. */
function isOverruled(metadata: Metadata, sources: Class[]): boolean {
  if (!isOptional(metadata)) return false;
  return sources.some((source) => {
    const others = metadataOf(source).filter(isOf(metadata.propertyName));
    return others.length > 0 && !others.some(isOptional);
  });
}

function isOf(property: string): (metadata: Metadata) => boolean {
  return ({ propertyName }) => propertyName === property;
}
