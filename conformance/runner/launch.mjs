// Runs main.ts on the workspace's source, with no build. Each library is bundled when it is needed.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
// Under node_modules, so that a bundle finds the installed packages.
const CACHE = join(ROOT, 'node_modules/.cache');

const { main } = await load('runner/main.ts');
process.exitCode = await main(process.argv.slice(2), ROOT, (name) =>
  load(`libraries/${name}/index.ts`),
);

/**
 * Imports a TypeScript module of the suite.
 * @param {string} path
 */
async function load(path) {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(join(CACHE, 'conformance-'));
  const outfile = join(folder, 'bundle.mjs');
  try {
    await build({
      entryPoints: [join(ROOT, 'conformance', path)],
      tsconfig: join(ROOT, 'tsconfig.json'),
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
