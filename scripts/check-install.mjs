// Proves that a project outside the checkout runs the README's first example, with types, from
// packed tarballs and from a git URL, with no validator but the one that it uses.
import assert from 'node:assert/strict';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from './run.mjs';

const UNUSED = ['valibot', 'arktype', 'class-validator', 'class-transformer'];
const CALLER = `
import { POST } from './route.js';

const send = (email: string): Promise<Response> =>
  POST(new Request('http://localhost/', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ email }),
  }));
const statuses = [(await send('ann@example.com')).status, (await send('ann')).status].join();
if (statuses !== '200,400') throw new Error(\`The example answered \${statuses}.\`);

// @ts-expect-error the types are real, so a number is no email
export const wrong = () => POST.fn({ body: { email: 1 } });
`;

const example = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))?.[1];
assert(example, 'The README has no example.');
const { devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'samewise-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

run('npm', [
  'pack',
  '--silent',
  '-w',
  'packages/schema',
  '-w',
  'packages/core',
  '-w',
  'packages/zod',
  '--pack-destination',
  scratch,
]);
const tarballs = readdirSync(scratch).map((file) => join(scratch, file));
tryExample('tarballs', tarballs, example.replaceAll("'samewise/", "'@samewise/"));
tryExample('git', [`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`], example);

/**
 * @param {string} name
 * @param {string[]} packages
 * @param {string} source
 * @returns {void}
 */
function tryExample(name, packages, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(project, 'route.ts'), source);
  writeFileSync(join(project, 'main.ts'), CALLER);
  run(
    'npm',
    ['install', '--no-audit', '--no-fund', ...packages, `zod@${devDependencies.zod}`],
    project,
  );
  const extra = UNUSED.filter((library) => existsSync(join(project, 'node_modules', library)));
  assert.deepEqual(extra, [], `Installing from ${name} brought validators that are not used.`);
  run(
    'tsc',
    ['main.ts', '--strict', '--declaration', '--module', 'nodenext', '--target', 'es2022'],
    project,
  );
  run('node', ['main.js'], project);
  console.log(`The README's example runs from ${name}.`);
}
