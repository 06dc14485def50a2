import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { getTsconfig } from 'get-tsconfig';
import { register as registerRequire } from 'tsx/cjs/api';
import { register as registerImport } from 'tsx/esm/api';
import { UsageError } from './failure.js';
import { stubBundlerModules } from './stubs.js';

export type Exports = Record<string, unknown>;

const imported = new Set<string>();
const listed = new Set<string>();

/** Imports a TypeScript or JavaScript module, under the `tsconfig.json` that is nearest to it. */
export function load(file: string): Promise<Exports> {
  expectFile(file);
  return withLoader(dirname(file), (importFile) => importFile(file));
}

/** Runs a task that imports modules, under the `tsconfig.json` that is nearest to a folder. */
export async function withLoader<Result>(
  folder: string,
  task: (importFile: (file: string) => Promise<Exports>) => Promise<Result>,
): Promise<Result> {
  const tsconfig = (getTsconfig(folder) ?? getTsconfig(folder, 'jsconfig.json'))?.path;
  // This is the only way to give the CommonJS hook its settings.
  if (tsconfig) process.env.TSX_TSCONFIG_PATH = tsconfig;
  else delete process.env.TSX_TSCONFIG_PATH;
  if (tsconfig) imported.add(tsconfig);
  stubBundlerModules();
  const hooks = [
    registerRequire(),
    registerImport({
      tsconfig: tsconfig ?? false,
      onImport: (url) => void (url.startsWith('file:') && imported.add(fileURLToPath(url))),
    }),
  ];
  try {
    return await task(importFile);
  } finally {
    for (const unregister of hooks) await unregister();
  }
}

async function importFile(file: string): Promise<Exports> {
  imported.add(file);
  const module = await import(pathToFileURL(file).href);
  // In a package without `"type": "module"`, the exports are those of a CommonJS module.
  return module.default?.__esModule ? module.default : module;
}

/** The user's own files that loading has read so far. */
export function loadedFiles(): string[] {
  const required = Object.keys(createRequire(import.meta.url).cache);
  return [...imported, ...required].filter((file) => !/[\\/]node_modules[\\/]/.test(file));
}

/** The names in a folder of routes, in an order that is the same everywhere. */
export function listFolder(folder: string): string[] {
  listed.add(folder);
  return readdirSync(folder).sort();
}

/** The folders that have been searched for routes so far. */
export function listedFolders(): string[] {
  return [...listed];
}

export function expectFile(file: string): void {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isFile()) return;
  throw new UsageError(
    `${relative('', file) || '.'} ${stats ? 'is not a file' : 'does not exist'}.`,
  );
}
