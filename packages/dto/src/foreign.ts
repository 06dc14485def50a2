// Values of other libraries, such as decimals and object ids. Their JSON comes from `toJSON`, and
// their state is their own, so they are never rebuilt or stripped.
import type { Class, Members } from './instance.js';
import { transformedProperties, transformerStorage } from './metadata/class-transformer.js';
import { ruledProperties } from './metadata/class-validator.js';

/** Whether a value writes its own JSON. */
export function hasToJSON(value: unknown): value is Members & { toJSON(): unknown } {
  return (
    typeof value === 'object' && value !== null && typeof (value as Members).toJSON === 'function'
  );
}

/** Whether a class has a decorator of either library. */
export function isDecorated(target: Class): boolean {
  if (ruledProperties(target).length > 0 || transformedProperties(target).length > 0) return true;
  return transformerStorage().getStrategy(target) !== 'none';
}

/** Whether a type is no DTO, and its instances write their own JSON. */
export function isForeignType(type: unknown): type is Class {
  return typeof type === 'function' && hasToJSON(type.prototype) && !isDecorated(type as Class);
}
