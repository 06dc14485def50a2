/** A class that class-transformer can make. */
export type Class<Instance = object> = new (...args: never[]) => Instance;

/** An object, as the libraries read and write it. */
export type Members = Record<string, unknown>;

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
