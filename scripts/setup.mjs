// Makes a fresh clone ready: installs what is missing or stale, and builds.
// Each argument is a further project with its own lockfile, such as `benchmarks`.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';

install(ROOT);
await import('./build.mjs');
for (const project of process.argv.slice(2)) install(join(ROOT, project));

/**
 * @param {string} project
 * @returns {void}
 */
function install(project) {
  const changed = (/** @type {string} */ file) =>
    statSync(join(project, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed('node_modules/.package-lock.json') >= changed('package-lock.json')) return;
  const scripts = project === ROOT ? ['--ignore-scripts'] : [];
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund', ...scripts], project);
}
