import type { MetadataStorage } from 'class-transformer/types/MetadataStorage.js';

/**
 * Loads reflect-metadata, which `@Type` needs, by way of the package that depends on it. It cannot
 * be added to a frozen `Reflect`, and a class with no `@Type` works without it.
 */
export function loadReflectMetadata(): void;

/** The storages of class-transformer's two ES builds, which only a bundler can load. */
export function bundledStorages(): MetadataStorage[];
