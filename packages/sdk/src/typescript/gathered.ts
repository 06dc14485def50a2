import { readFileSync } from 'node:fs';
import type { Files } from '../language.js';

/** The runtime, as the build has gathered it. Paths are those inside a package's `runtime`. */
export interface Gathered {
  sources: Files;
  esm: Files;
  cjs: Files;
  declarations: Files;
  /** The names that it can run. */
  checks: string[];
  steps: string[];
}

/** Reads what `gather-runtime.mjs` wrote. */
export function readGathered(): Gathered {
  const isBuilt = !import.meta.url.endsWith('.ts');
  const path = isBuilt ? 'runtime.json' : '../../dist/typescript/runtime.json';
  return JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
}
