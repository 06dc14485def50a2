// Proves that Samewise installs and runs in projects outside the checkout: the README's lone
// handler from tarballs and from a git URL, and each adapter beside older libraries.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, OLDEST_TYPESCRIPT } from './compile.mjs';
import {
  createProject,
  generateClient,
  install,
  locked,
  pack,
  readFiles,
  samplesOf,
  writeFiles,
} from './project.mjs';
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

/** The oldest of each peer range. Zod's 3.25.0 was published without its code. */
const OLDEST = [
  'zod@3.25.76',
  'valibot@1.0.0',
  'arktype@2.1.0',
  'class-validator@0.14.0',
  'class-transformer@0.5.1',
  'class-validator-jsonschema@5.0.0',
];
const MIDDLE = [
  'zod@4.0.0',
  'valibot@1.2.0',
  'arktype@2.1.29',
  'class-validator@0.14.4',
  'class-transformer@0.5.1',
  'class-validator-jsonschema@5.1.0',
];

const example = samplesOf('README.md', 'ts')['src/app/users/route.ts'];
assert(example, 'The README has no example.');
const scoped = pack('packages/schema', 'packages/core', 'packages/zod');
tryExample('tarballs', scoped, example.replaceAll("'samewise/", "'@samewise/"));
tryExample('git', [`git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`], example);

const root = pack('.');
tryLibraries('oldest', 'module', OLDEST);
tryLibraries('middle', 'commonjs', MIDDLE);

/**
 * Runs the example, with types, and with no validator but the one that it uses.
 * @param {string} name
 * @param {string[]} packages
 * @param {string} source
 * @returns {void}
 */
function tryExample(name, packages, source) {
  const project = createProject(name, 'module', [...packages, locked('zod')]);
  writeFiles(project, { 'route.ts': source, 'main.ts': CALLER });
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

/**
 * Adds Samewise to a project that pins some libraries, and runs `tests/consumer/libraries` there.
 * @param {string} name
 * @param {'module' | 'commonjs'} type
 * @param {string[]} libraries
 * @returns {void}
 */
function tryLibraries(name, type, libraries) {
  const project = createProject(name, type, [...libraries, OLDEST_TYPESCRIPT]);
  install(project, root);
  for (const library of libraries) {
    const [folder, version] = library.split('@');
    const manifest = readFileSync(join(project, 'node_modules', folder, 'package.json'), 'utf8');
    assert.equal(JSON.parse(manifest).version, version, `Installing changed ${folder}.`);
  }
  writeFiles(join(project, 'src'), readFiles('tests/consumer/libraries'));
  const options = { experimentalDecorators: true, types: [] };
  writeFiles(project, { 'tsconfig.json': JSON.stringify({ compilerOptions: options }) });
  generateClient(project);
  // Before 5.8, `nodenext` does not let CommonJS require an ES module.
  const onOldest = type === 'commonjs' ? { module: 'commonjs', esModuleInterop: true } : {};
  compile(project, ['src/main.ts'], { ...options, module: 'nodenext' }, onOldest);
  run('node', ['out/src/main.js'], project);
  console.log(`Each adapter runs beside ${libraries.join(', ')}.`);
}
