// @ts-expect-error: its types are in another folder.
import { defaultMetadataStorage as storage } from 'class-transformer/cjs/storage.js';
import type { Class } from './model.js';

/**
 * Of a renamed property's two names, class-transformer reads the one that is sent later, and a
 * handler the `@Expose` name (docs/dto.md, "Requests"). So that one is moved to the end, in place.
 */
export function putWireNamesLast(value: unknown, targets: Class[]): void {
  if (typeof value !== 'object' || value === null || targets.length === 0) return;
  if (Array.isArray(value)) {
    for (const item of value) putWireNamesLast(item, targets);
    return;
  }
  for (const [key, member] of Object.entries(value)) {
    const inner: Class[] = [];
    for (const target of targets) {
      const property = storage.findExposeMetadataByCustomName(target, key)?.propertyName ?? key;
      if (property !== key && Object.hasOwn(value, property)) {
        Reflect.deleteProperty(value, key);
        Reflect.set(value, key, member);
      }
      if (typeof member === 'object') inner.push(...classesOf(target, property));
    }
    putWireNamesLast(member, inner);
  }
}

/** The classes that `@Type` names for a property, unless a function chooses by the data. */
function classesOf(target: Class, property: string): Class[] {
  const metadata = storage.findTypeMetadata(target, property);
  if (metadata?.typeFunction?.length !== 0) return [];
  const subTypes: { value: Class }[] = metadata.options?.discriminator?.subTypes ?? [];
  const types = [metadata.typeFunction(), ...subTypes.map(({ value }) => value)];
  return types.filter((type) => typeof type === 'function');
}
