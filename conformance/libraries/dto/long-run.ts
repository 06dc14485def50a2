import { validator } from './copy.js';

type Rules = Map<unknown, unknown[]>;

/**
 * To find the rules that a class inherits, class-validator goes through every class that it knows,
 * and a long run makes thousands. So for each lookup it is shown only the class and its ancestors.
 */
export function prepareLongRun(): void {
  const storage = validator.getMetadataStorage();
  const holder = storage as unknown as { validationMetadatas: Rules };
  const lookUp = storage.getTargetValidationMetadatas.bind(storage);
  storage.getTargetValidationMetadatas = (target, ...rest) => {
    const all = holder.validationMetadatas;
    holder.validationMetadatas = new Map(lineOf(target).map((each) => [each, all.get(each) ?? []]));
    try {
      return lookUp(target, ...rest);
    } finally {
      holder.validationMetadatas = all;
    }
  };
}

/** A class after its ancestors, which is the order in which they are decorated. */
function lineOf(target: unknown): unknown[] {
  const isClass = typeof target === 'function' && target !== Function.prototype;
  return isClass ? [...lineOf(Object.getPrototypeOf(target)), target] : [];
}
