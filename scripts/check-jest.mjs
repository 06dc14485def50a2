// Runs the recipe of docs/compatibility.md with real Jest, and the tests of `tests/consumer/jest`.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import {
  createProject,
  generateClient,
  LIBRARIES,
  locked,
  pack,
  readFiles,
  samplesOf,
  writeFiles,
} from './project.mjs';
import { run } from './run.mjs';

const PAGE = 'docs/compatibility.md';

/** Each version has a package of another kind, and runs in both of Jest's modes. */
const PROJECTS = /** @type {const} */ ([
  { version: 29, type: 'commonjs' },
  { version: 30, type: 'module' },
]);

const commands = Object.values(samplesOf(PAGE, 'sh')).join('');
const tools = /^npm install --save-dev (.*)/m.exec(commands)?.[1].split(' ') ?? [];
assert(tools.includes('jest'), `${PAGE} does not install Jest.`);
const tarballs = pack('.');

for (const { version, type } of PROJECTS) {
  const project = createProject(`jest-${version}`, type, [
    ...tarballs,
    ...LIBRARIES.map(locked),
    ...tools.map((name) => (/^(?:@types\/)?jest$/.test(name) ? `${name}@${version}` : name)),
  ]);
  writeFiles(project, { ...samplesOf(PAGE, 'js'), ...samplesOf(PAGE, 'ts') });
  for (const folder of ['jest', 'libraries'])
    writeFiles(join(project, folder), readFiles(`tests/consumer/${folder}`));
  generateClient(project);

  const jest = ['node_modules/jest/bin/jest.js', '--runInBand', '--silent', '--no-cache'];
  run('node', jest, project);
  run('node', ['--experimental-vm-modules', ...jest, '--config', 'jest.esm.config.cjs'], project);
  console.log(`The recipe works on Jest ${version}.`);
}
