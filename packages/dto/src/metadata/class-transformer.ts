// All that this package knows of class-transformer's insides.
import { Exclude, Expose, type TransformMetadata } from 'class-transformer';
// @ts-expect-error: its types are in another folder.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import type { Class } from '../instance.js';
import { bundledStorages, loadReflectMetadata } from './required.cjs';

const TABLES = ['_typeMetadatas', '_transformMetadatas', '_exposeMetadatas', '_excludeMetadatas'];

loadReflectMetadata();

let found: MetadataStorage | undefined;

/** Where class-transformer's decorators keep their records. */
export function transformerStorage(): MetadataStorage {
  found ??= findStorage();
  return found;
}

/** The type that `emitDecoratorMetadata` recorded for a property, if it was on. */
export function designTypeOf(target: Class, property: string): unknown {
  return Reflect.getMetadata?.('design:type', target.prototype, property);
}

/** The properties that have a decorator of class-transformer's, inherited ones included. */
export function transformedProperties(target: Class): string[] {
  const names = TABLES.flatMap((table) =>
    lineageOf(target).flatMap((owner) => [...tableOf(table, owner).keys()]),
  );
  // A decorator on the class itself is filed under `undefined`.
  return [...new Set(names)].filter((name) => name !== undefined);
}

/** Gives some properties of one class the decorators that they have in another. */
export function copyTransformerMetadata(source: Class, target: Class, properties: string[]): void {
  const storage = transformerStorage();
  const strategy = storage.getStrategy(source);
  if (strategy !== 'none') (strategy === 'excludeAll' ? Exclude() : Expose())(target);
  for (const property of properties) {
    const type = storage.findTypeMetadata(source, property);
    const expose = storage.findExposeMetadata(source, property);
    const exclude = storage.findExcludeMetadata(source, property);
    if (type) storage.addTypeMetadata({ ...type, target });
    if (expose) storage.addExposeMetadata({ ...expose, target });
    if (exclude) storage.addExcludeMetadata({ ...exclude, target });
    // The library runs a class's transforms in the reverse of the order in which they were added.
    for (const owner of lineageOf(source)) {
      const transforms = tableOf<TransformMetadata[]>('_transformMetadatas', owner).get(property);
      for (const transform of transforms ?? [])
        storage.addTransformMetadata({ ...transform, target });
    }
  }
}

/** A class and its ancestors, nearest first. */
export function lineageOf(target: Class): Class[] {
  const parent: Class = Object.getPrototypeOf(target);
  return parent.prototype ? [target, ...lineageOf(parent)] : [target];
}

/** The records that one table holds for a class itself, by property. */
function tableOf<Entry>(name: string, owner: Class): Map<string, Entry> {
  return Reflect.get(transformerStorage(), name).get(owner) ?? new Map();
}

/**
 * The library does not export its storage, and each of its builds has its own. The one in use is
 * the one that a decorator writes to.
 */
function findStorage(): MetadataStorage {
  class Probe {}
  Expose()(Probe.prototype, 'probe');
  const isInUse = (storage: MetadataStorage): boolean =>
    storage.findExposeMetadata(Probe, 'probe') !== undefined;
  if (isInUse(defaultMetadataStorage)) return defaultMetadataStorage;
  const bundled = bundledStorages().find(isInUse);
  if (bundled) return bundled;
  throw new Error('The records of class-transformer were not found. Leave it out of the bundle.');
}
