import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createBareProject, eventually } from './project.js';

const STARTER = ['tsconfig.json', 'src/api.ts', 'src/server.ts', 'samewise.config.ts'];

test.each([
  ['zod', 'commonjs'],
  ['valibot', 'module'],
  ['arktype', undefined],
])('the starter in %s compiles and serves, where "type" is %s', async (library, type) => {
  const manifest = { type, dependencies: { samewise: '*', [library]: '*' } };
  const project = createBareProject({ 'package.json': JSON.stringify(manifest) }, [
    library,
    '@types',
  ]);
  const { code, stdout } = await project.run('init');
  expect(code).toBe(0);
  expect(stdout).toContain('Next:\n  npm install -D tsx typescript @types/node\n  npm run dev\n');
  expect(await project.run('generate')).toMatchObject({ code: 0, stderr: '' });
  expect(await project.typeErrors()).toBe('');

  const { output } = project.tsx('src/server.ts', { PORT: '0' });
  await eventually(() => expect(output.stdout + output.stderr).toMatch(/http:\S+\n/));
  const url = `${/http:\S+/.exec(output.stdout)}/api`;
  const headers = { 'content-type': 'application/json' };
  const post = (title) =>
    fetch(`${url}/tasks`, { method: 'POST', headers, body: JSON.stringify({ title }) });
  expect([(await post('')).status, (await post('a')).status]).toEqual([400, 200]);
  expect(await (await fetch(`${url}/tasks`)).json()).toEqual([{ id: 1, title: 'a' }]);
  expect((await fetch(`${url}/docs`)).headers.get('content-type')).toContain('text/html');
});

test('init keeps files, scripts and the layout of package.json, and is harmless twice', async () => {
  const manifest = (scripts) =>
    `${JSON.stringify({ name: '$&', scripts, type: 'commonjs' }, null, '\t')}\n`.replaceAll(
      '\n',
      '\r\n',
    );
  const project = createBareProject({
    'package.json': manifest({ dev: 'vite', start: '' }),
    'src/api.ts': '// mine',
    'tsconfig.json': '{}',
  });
  const { stdout } = await project.run('init');
  expect(stdout).toMatch(/Kept src.api\.ts.*Wrote src.server\.ts.*Kept the script "dev"/s);
  const read = () => [...STARTER, 'package.json'].map(project.read);
  const first = read();
  expect(first.slice(0, 2)).toEqual(['{}', '// mine']);
  expect(first.at(-1)).toBe(manifest({ dev: 'vite', start: '', generate: 'samewise generate' }));

  const again = await project.run('init');
  expect([again.code, read()]).toEqual([0, first]);
  expect(again.stdout).not.toMatch(/Wrote|Added/);
});

test('init makes a folder and its package.json', async () => {
  const project = createBareProject({});
  const { stdout } = await project.run('init shop');
  expect(stdout).toContain('Install samewise from a clone');
  expect(stdout).toContain('cd shop\n  npm install zod\n');
  expect(Object.keys(project.readJSON('shop/package.json').scripts)).toEqual([
    'generate',
    'dev',
    'start',
  ]);
  expect(STARTER.filter((name) => !existsSync(project.path(`shop/${name}`)))).toEqual([]);
});

test.each([
  ['app/api/route.ts', 'app/api/[...route]/route.ts', "from '../../../src/api'"],
  ['src/pages/index.tsx', 'src/pages/api/[[...route]].ts', 'toNodeHandler(api)'],
  ['README.md', 'src/app/api/[[...route]]/route.ts', "from '../../../api'"],
])('in a Next.js project with %s, init writes %s', async (present, route, words) => {
  const project = createBareProject({
    'package.json': '{ "dependencies": { "next": "*" } }',
    [present]: '',
  });
  await project.run('init');
  expect(project.read(route)).toContain(words);
  expect(existsSync(project.path('src/server.ts'))).toBe(false);
  expect(project.readJSON('package.json').scripts.dev).toBe('samewise dev -- next dev');
});

test('init adds no second catch-all route, which Next.js would refuse', async () => {
  const project = createBareProject({
    'package.json': '{ "dependencies": { "next": "*" } }',
    'app/api/[...all]/route.ts': '',
  });
  expect((await project.run('init')).stdout).toContain('[...all], a catch-all route');
  expect(existsSync(project.path('app/api/[[...route]]'))).toBe(false);
});

test.each([
  [{ 'package.json': '{\n"a": }' }, 'package.json is not JSON'],
  [{ 'package.json': '{ "scripts": [] }' }, '"scripts" in package.json'],
  [{ src: '' }, 'src is a file'],
])('with %j, init writes nothing and says why', async (files, words) => {
  const project = createBareProject(files);
  const { code, stderr } = await project.run('init');
  expect([code, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
  expect(existsSync(project.path('tsconfig.json'))).toBe(false);
});
