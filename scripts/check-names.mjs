// Proves that a user can export, with `declaration: true`, whatever the public functions return and
// each member of it, from the root package and from the scoped ones.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compile, OLDEST_TYPESCRIPT } from './compile.mjs';
import { exportMembers, STEPS } from './members.mjs';
import { createProject, LIBRARIES, locked, pack, readFiles, writeFiles } from './project.mjs';
import { ROOT } from './run.mjs';

const OPTIONS = { module: 'nodenext', types: [] };

const scoped = readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}`);
const project = createProject('names', 'module', [
  ...pack('.', 'conformance', ...scoped),
  ...LIBRARIES.map(locked),
  OLDEST_TYPESCRIPT,
]);
const sources = readFiles('tests/consumer/names');
const scopedSources = Object.fromEntries(
  Object.entries(sources).map(([name, source]) => [name, toScoped(source)]),
);
writeFiles(project, { 'steps.d.ts': STEPS });
writeFiles(join(project, 'root'), sources);
writeFiles(join(project, 'scoped'), scopedSources);

let count = 0;
// Each file is a program, since TypeScript names a type only by a module that the program holds.
for (const [name, source] of Object.entries(sources)) {
  const lines = exportMembers(project, `root/${name}`, OPTIONS);
  assert(lines.length > 0, `No member was found in ${name}.`);
  count += lines.length;
  const whole = `${source}\n${lines.join('\n')}\n`;
  writeFiles(project, { [`root/all-${name}`]: whole, [`scoped/all-${name}`]: toScoped(whole) });
  compile(project, ['steps.d.ts', `root/all-${name}`, `scoped/all-${name}`], OPTIONS);
}
if (!process.exitCode) console.log(`${count} members can be named.`);

/**
 * @param {string} source
 * @returns {string}
 */
function toScoped(source) {
  return source
    .replaceAll("'samewise/", "'@samewise/")
    .replaceAll("'samewise'", "'@samewise/core'");
}
