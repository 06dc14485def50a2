// All that this package knows of class-transformer's insides.
// It loads reflect-metadata, which `@Type` needs.
import 'class-validator-jsonschema/build/decorators.js';
import { Exclude, Expose, Transform, type TransformMetadata, Type } from 'class-transformer';
// @ts-expect-error: its types are in another folder.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';
import type { Class } from '../instance.js';
import { receiversOf } from './spy.js';

/** The storage's tables, and the decorator that writes to each. */
const TABLES: Record<string, () => PropertyDecorator> = {
  _typeMetadatas: () => Type(),
  _transformMetadatas: () => Transform(({ value }) => value),
  _exposeMetadatas: () => Expose(),
  _excludeMetadatas: () => Exclude(),
};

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
  const names = Object.keys(TABLES).flatMap((table) =>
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
 * The library does not export its storage, and a bundler may give the decorators its ES build,
 * whose storage is not the one imported here. Then their tables are found by watching them write.
 */
function findStorage(): MetadataStorage {
  const decorate = (decorator: PropertyDecorator): Class => {
    class Probe {}
    decorator(Probe.prototype, 'probe');
    return Probe;
  };
  const imported: MetadataStorage = defaultMetadataStorage;
  if (imported.findExposeMetadata(decorate(Expose()), 'probe')) return imported;

  const storage = Object.create(imported);
  for (const [name, decorator] of Object.entries(TABLES)) {
    let probe: Class | undefined;
    const maps = receiversOf(Map.prototype, 'has', () => {
      probe = decorate(decorator());
    });
    storage[name] = maps.find((map) => map.has(probe));
    if (storage[name]) continue;
    throw new Error('The records of class-transformer were not found. Leave it out of the bundle.');
  }
  return storage;
}
