import type { Class } from './instance.js';
import { ruledProperties } from './metadata/class-validator.js';

/** A DTO class, or `[Class]` for a list of its instances. */
export type Dto = DtoClass | readonly DtoClass[];

// Not exported, so that a user's declarations can spell it out.
type DtoClass = new (...args: never[]) => object;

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
