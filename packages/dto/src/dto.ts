import { ruledProperties } from './metadata/class-validator.js';

/** A class that class-transformer can make. */
export type Class<Instance = object> = new (...args: never[]) => Instance;

/** A DTO class, or `[Class]` for a list of its instances. */
export type Dto = Class | readonly Class[];

/** An object, as the libraries read and write it. */
export type Members = Record<string, unknown>;

/** Whether a value is a DTO class, or a list that holds just one. */
export function isDto(value: unknown): value is Dto {
  return Array.isArray(value) ? value.length === 1 && isClass(value[0]) : isClass(value);
}

/** Whether a value is a class of the user's. One compiled to a function is known by its rules. */
export function isClass(value: unknown): value is Class {
  if (typeof value !== 'function' || !value.prototype || '~standard' in value) return false;
  return (
    /^class\b/.test(Function.prototype.toString.call(value)) ||
    ruledProperties(value as Class).length > 0
  );
}

/** The class of a DTO, or of its items. */
export function classOf(dto: Dto): Class {
  return typeof dto === 'function' ? dto : (dto[0] as Class);
}

/** Whether a value is a plain object or an instance, and so no list, `Date`, `File` or the like. */
export function hasMembers(value: unknown): value is Members {
  if (typeof value !== 'object' || value === null) return false;
  return (
    value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** An instance that holds only its defaults. */
export function blankOf(target: Class): Members {
  try {
    return new target() as Members;
  } catch {
    return {};
  }
}
