import type { Subject } from '../src/index.js';

/** What each folder of `libraries/` exports. */
export interface Library {
  subject: Subject<unknown>;
  /** The same, with the library's own converter. */
  stock: Subject<unknown>;
}

/** By folder: the library's name, its package, and the package of its own converter. */
export const LIBRARIES = {
  zod: { title: 'Zod', packages: ['zod'] },
  valibot: { title: 'Valibot', packages: ['valibot', '@valibot/to-json-schema'] },
  arktype: { title: 'ArkType', packages: ['arktype'] },
  dto: { title: 'class-validator', packages: ['class-validator', 'class-validator-jsonschema'] },
};
