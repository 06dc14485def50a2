import { validator } from './copy.js';
import type { Class } from './model.js';

/**
 * A class with the rules of another, of which every `step`th has a constant message of its own. A
 * subclass's decorators replace those that it inherits.
 */
export function worded(source: Class, step = 1): Class {
  class Worded extends source {}
  Object.defineProperty(Worded, 'name', { value: source.name });
  const storage = validator.getMetadataStorage();
  const records = storage.getTargetValidationMetadatas(source, '', false, false);
  for (const [index, record] of records.entries()) {
    const own = `«${record.name ?? record.type} ${index} of $target.$property, $constraint1»`;
    const message = index % step === step - 1 ? own : record.message;
    storage.addValidationMetadata({ ...record, target: Worded, message });
  }
  return Worded;
}
