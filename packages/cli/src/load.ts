import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Manifest } from '@samewise/contract';
import { ROUTES, type Route } from '@samewise/contract/internal';
import { getTsconfig } from 'get-tsconfig';
import { register as registerRequire } from 'tsx/cjs/api';
import { register as registerImport } from 'tsx/esm/api';
import { UsageError } from './failure.js';

/** What the commands need of an API. */
export interface Api {
  [ROUTES]: { routes: Route[] };
  manifest(): Manifest;
}

const imported = new Set<string>();

/** Imports the module that holds an API, and tells which of its exports that is. */
export async function loadApi(entry: string): Promise<{ api: Api; name: 'default' | 'api' }> {
  const module = await load(entry);
  const name = (['default', 'api'] as const).find((key) => ROUTES in Object(module[key]));
  if (name) return { api: module[name] as Api, name };
  const found = Object.keys(module).join(', ') || 'nothing';
  throw new UsageError(
    `${relative('', entry)} exports ${found}, but no API. Export what createApi() gives, as the default or as "api".`,
  );
}

/** Imports a TypeScript or JavaScript module, under the `tsconfig.json` that is nearest to it. */
export async function load(file: string): Promise<Record<string, unknown>> {
  expectFile(file);
  imported.add(file);
  const tsconfig = getTsconfig(dirname(file))?.path;
  // This is the only way to give the CommonJS hook its settings.
  if (tsconfig) process.env.TSX_TSCONFIG_PATH = tsconfig;
  if (tsconfig) imported.add(tsconfig);
  const hooks = [
    registerRequire(),
    registerImport({
      tsconfig: tsconfig ?? false,
      onImport: (url) => void (url.startsWith('file:') && imported.add(fileURLToPath(url))),
    }),
  ];
  try {
    const module = await import(pathToFileURL(file).href);
    // In a package without `"type": "module"`, the exports are those of a CommonJS module.
    return module.default?.__esModule ? module.default : module;
  } finally {
    for (const unregister of hooks) await unregister();
  }
}

/** The user's own files that loading has read so far. */
export function loadedFiles(): string[] {
  const required = Object.keys(createRequire(import.meta.url).cache);
  return [...imported, ...required].filter((file) => !/[\\/]node_modules[\\/]/.test(file));
}

export function expectFile(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isFile()) return;
  throw new UsageError(
    `${relative('', file) || '.'} ${stats ? 'is not a file' : 'does not exist'}.`,
  );
}
