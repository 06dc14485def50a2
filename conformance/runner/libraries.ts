import type { Subject } from '../src/index.js';
import { MAIN } from '../src/trial.js';

/** What each folder of `libraries/` exports. */
export interface Library {
  subject: Subject<unknown>;
  /** The same, with the library's own converter. */
  stock: Subject<unknown>;
}

/** Imports a folder of `libraries/`. */
export type Load = (name: string) => Promise<Library>;

/** The stock subject, with dates and bigints revived where the adapter's schema wants them. */
export function stockOf({ subject, stock }: Library): Subject<unknown> {
  return { ...stock, reading: (schema) => subject.explain(schema, MAIN).schema };
}

/** By folder: the library's name, its package, and the package of its own converter. */
export const LIBRARIES = {
  zod: { title: 'Zod', packages: ['zod'] },
  valibot: { title: 'Valibot', packages: ['valibot', '@valibot/to-json-schema'] },
  arktype: { title: 'ArkType', packages: ['arktype'] },
  dto: { title: 'class-validator', packages: ['class-validator', 'class-validator-jsonschema'] },
};
