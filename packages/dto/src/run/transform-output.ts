import { isPlainObject } from '@samewise/schema/internal';
import { type ClassTransformOptions, TransformationType } from 'class-transformer';
import type { Class, Members } from '../instance.js';
import type { Member } from '../metadata/mapping.js';

/** A result as the getters, methods and transforms of its DTO see it: with the keys that are not sent. */
export class Source {
  private instance: Members | undefined;

  /** `defaults` are the values of a new instance, if the class has any or has methods. */
  constructor(
    readonly given: Members,
    private readonly target: Class,
    private readonly defaults: Members | undefined,
  ) {}

  /** The result as an instance of the DTO. It is made only if the user's code asks for it. */
  get asInstance(): Members {
    const { given, target, defaults } = this;
    this.instance ??= Object.defineProperties(new target() as Members, {
      ...Object.getOwnPropertyDescriptors(defaults ?? {}),
      ...Object.getOwnPropertyDescriptors(given),
    });
    return this.instance;
  }

  /** A transform's `obj`. An instance of any class stays itself, for the sake of its own getters. */
  get obj(): Members {
    return this.defaults && isPlainObject(this.given) ? this.asInstance : this.given;
  }
}

/** Runs the transforms of a member on its value. */
export function transform(
  held: unknown,
  { property, transforms }: Member,
  source: Source,
  options: ClassTransformOptions,
): unknown {
  let value = held;
  for (const { transformFn } of transforms) {
    value = transformFn({
      value,
      key: property,
      obj: source.obj,
      type: TransformationType.CLASS_TO_PLAIN,
      options,
    });
  }
  return value;
}

/**
 * Runs the transforms of a member that has no value. One that throws on the missing `value` was
 * written for a value that is there, as `value.trim()` is, and gives nothing.
 */
export function derive(
  { property, transforms }: Member,
  source: Source,
  options: ClassTransformOptions,
): unknown {
  let value: unknown;
  let usesMissingValue = false;
  const params = {
    get value(): unknown {
      usesMissingValue = value === undefined;
      return value;
    },
    key: property,
    obj: source.obj,
    type: TransformationType.CLASS_TO_PLAIN,
    options,
  };
  for (const { transformFn } of transforms) {
    usesMissingValue = false;
    try {
      value = transformFn(params);
    } catch (error) {
      if (!usesMissingValue) throw error;
    }
  }
  return value;
}
