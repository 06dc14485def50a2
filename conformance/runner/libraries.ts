import type { JSONSchema } from '@samewise/core';
import type { Subject } from '../src/index.js';
import { MAIN } from '../src/trial.js';

/** What each folder of `libraries/` exports. */
export interface Library {
  subject: Subject<unknown>;
  /** The same, with the library's own converter. */
  stock: Subject<unknown>;
  /** Keeps the library quick over thousands of schemas. */
  prepareLongRun?(): void;
}

/** Imports a folder of `libraries/`. */
export type Load = (name: string) => Promise<Library>;

/**
 * The stock subject. What JSON Schema cannot say is not held against it: the adapter's schema tells
 * where dates and bigints are revived, and whether the body may be absent.
 */
export function stockOf({ subject, stock }: Library): Subject<unknown> {
  const reading = (schema: unknown): JSONSchema => subject.explain(schema, MAIN).schema;
  return {
    ...stock,
    reading,
    explain(schema, mode) {
      const own = stock.explain(schema, mode);
      return reading(schema)['x-optional']
        ? { ...own, schema: { ...own.schema, 'x-optional': true } }
        : own;
    },
  };
}

/** By folder: the library's name, its package, and the package of its own converter. */
export const LIBRARIES = {
  zod: { title: 'Zod', packages: ['zod'] },
  valibot: { title: 'Valibot', packages: ['valibot', '@valibot/to-json-schema'] },
  arktype: { title: 'ArkType', packages: ['arktype'] },
  dto: { title: 'class-validator', packages: ['class-validator', 'class-validator-jsonschema'] },
};
