import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { createProject, ROOT, userSchema } from './project.js';

const GENERATE = 'generate src/api.ts --out src/gen';
const NAMES = ['client.ts', 'contract.json', 'manifest.json', 'openapi.json', 'validators.ts'];

test('generate writes a typed client that validates with no eval and no server code', async () => {
  const project = createProject({
    'src/use.ts': `
      import { createApiClient } from './gen/client.js';
      const client = createApiClient({ baseUrl: 'http://localhost', fetch: async (url) => Response.json({ name: url }) });
      const { name }: { name: string } = await client.users.create({ body: { name: 'Ann' } });
      // @ts-expect-error a name is text
      const refused = await client.users.create({ body: { name: 1 } }).catch((error) => error.issues[0].path);
      console.log(name, refused);`,
  });
  expect(await project.run(GENERATE)).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(project.path('src/gen'))).toEqual(NAMES);
  expect(Object.keys(JSON.parse(project.read('src/gen/openapi.json')).paths)).toEqual([
    '/api/users',
  ]);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(await project.start(process.execPath, [tsc, '--noEmit']).ended).toMatchObject({
    code: 0,
    stdout: '',
  });

  const outfile = project.path('bundle.mjs');
  const { metafile } = await build({
    entryPoints: [project.path('src/use.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    metafile: true,
  });
  const bundled = Object.keys(Object.values(metafile.outputs)[0].inputs);
  expect(
    bundled.filter((file) =>
      /node_modules\/zod|ajv\/dist\/compile|dist\/server|api\.ts/.test(file),
    ),
  ).toEqual([]);
  const { stdout } = await project.start(process.execPath, [
    '--disallow-code-generation-from-strings',
    outfile,
  ]).ended;
  expect(stdout).toBe("http://localhost/api/users [ 'name' ]\n");
});

test('output is byte-stable, only what changed is written, and --check names it', async () => {
  const [project, twin] = [createProject(), createProject()];
  expect((await project.run(`${GENERATE} --check`)).code).toBe(1);
  expect(existsSync(project.path('src/gen'))).toBe(false);
  await Promise.all([project.run(GENERATE), twin.run(GENERATE)]);
  for (const name of NAMES)
    expect(project.read(`src/gen/${name}`)).toBe(twin.read(`src/gen/${name}`));
  expect((await project.run(`${GENERATE} --check`)).code).toBe(0);

  project.write('src/schemas/user.ts', userSchema('min(3)'));
  expect(await project.run(`${GENERATE} --check`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('contract.json, manifest.json, openapi.json, validators.ts.'),
  });
  expect(project.read('src/gen/manifest.json')).toBe(twin.read('src/gen/manifest.json'));
  const before = statSync(project.path('src/gen/client.ts')).mtimeMs;
  await project.run(GENERATE);
  expect(statSync(project.path('src/gen/client.ts')).mtimeMs).toBe(before);
  expect(project.read('src/gen/manifest.json')).not.toBe(twin.read('src/gen/manifest.json'));
});

test('options come from samewise.config.ts, also in a CommonJS package with an `api` export', async () => {
  const project = createProject({
    'package.json': '{}',
    'src/index.ts': "export { default as api } from './api.js';",
    'samewise.config.ts': `
      import type { Config } from 'samewise/cli';
      export default { entry: 'src/index.ts', out: 'gen', openapi: { info: { title: 'Shop', version: '2' } } } satisfies Config;`,
  });
  expect(await project.run('generate')).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(project.read('gen/openapi.json')).info.title).toBe('Shop');
  expect(project.read('gen/client.ts')).toContain('import type { api } from "../src/index.js"');
});

test.each([
  ['', 'name a command'],
  ['genrate', "unknown command 'genrate'"],
  [`${GENERATE} --outt x`, "unknown option '--outt'"],
  ['generate src/api.ts', '--out'],
  ['generate --out gen', "name the API's module"],
  ['generate nope.ts --out gen', 'nope.ts does not exist'],
  ['dev nope.ts --out gen', 'nope.ts does not exist'],
  ['check src/schemas/user.ts', 'exports User, but no API'],
  ['check src/api.ts --seed x', 'whole number'],
  ['check --config wrong.ts', '"entri"'],
  ['generate src/api.ts --out public', 'was not generated'],
])('samewise %s gets one line and exit 2', async (line, words) => {
  const project = createProject({
    'wrong.ts': 'export default { entri: 1 }',
    'public/manifest.json': '{}',
  });
  const { code, stderr } = await project.run(line);
  expect([code, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
});

test.each(['generate', 'dev', 'check'])('%s has --help', async (command) => {
  const { code, stdout } = await createProject().run(`${command} --help`);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`Usage: samewise ${command}`)]);
});

test("a contract.json of the user's own is not replaced, even among generated files", async () => {
  const project = createProject();
  await project.run('generate src/api.ts --out src/gen');
  project.write('src/gen/contract.json', '{ "mine": true }');
  const { code, stderr } = await project.run('generate src/api.ts --out src/gen');
  expect([code, project.read('src/gen/contract.json')]).toEqual([2, '{ "mine": true }']);
  expect(stderr).toContain('contract.json was not generated');
});
