import { specOf } from '@samewise/core/internal';
import { isApi } from '../api.js';
import { loadedFiles, withLoader } from '../load.js';
import type { Origin } from './file-route.js';

/** The handlers and APIs that the user's modules export. An API is also found by its `fetch`. */
export type ExportIndex = Map<unknown, { value: unknown; origin: Origin }>;

/**
 * A route file that exports an API's methods shows neither the API nor its type, so they are sought
 * among the modules that have been loaded.
 */
export function indexExports(folder: string): Promise<ExportIndex> {
  const files = loadedFiles().filter((file) => /\.[cm]?[jt]sx?$/.test(file));
  return withLoader(folder, async (importFile) => {
    const index: ExportIndex = new Map();
    for (const file of new Set(files.sort().reverse())) {
      // One that failed was optional to the module that imported it.
      const exports = await importFile(file).catch(() => ({}));
      for (const [name, value] of Object.entries(exports)) {
        const found = { value, origin: { file, keys: [name] } };
        if (isApi(value) || specOf(value)) index.set(value, found);
        if (isApi(value)) index.set(Object(value).fetch, found);
      }
    }
    return index;
  });
}
