import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject, eventually, userSchema } from './project.js';

const PYTHON = 'sdk src/api.ts --lang python --name shop --out sdk';
const config = (options) => ({
  'samewise.config.ts': `export default { entry: 'src/api.ts', out: 'gen', ${options} };`,
});

function treeOf(project, folder) {
  const files = readdirSync(project.path(folder), { recursive: true }).filter((name) =>
    /\.\w+$/.test(name),
  );
  return Object.fromEntries(files.sort().map((name) => [name, project.read(`${folder}/${name}`)]));
}

test.each(['typescript', 'python', 'rust'])(
  'a module and its stored contract give the same %s package',
  async (lang) => {
    const project = createProject();
    await project.run('generate src/api.ts --out gen');
    const flags = `--lang ${lang} --name shop --base-url https://shop.example`;
    const { code, stdout } = await project.run(`sdk src/api.ts ${flags} --out one`);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Wrote \d+ files in one\. 0 rules are left to the server\.\n$/);
    await project.run(`sdk gen/contract.json ${flags} --out two`);
    expect(treeOf(project, 'two')).toEqual(treeOf(project, 'one'));
    expect(project.read('one/README.md')).toContain('### users.create');
  },
);

test('a contract that Windows saved is read', async () => {
  const project = createProject();
  await project.run('generate src/api.ts --out gen');
  const text = `\ufeff${project.read('gen/contract.json').replaceAll('\n', '\r\n')}`;
  for (const encoding of ['utf8', 'utf16le']) {
    writeFileSync(project.path('saved.json'), text, encoding);
    expect(await project.run(PYTHON.replace('src/api.ts', 'saved.json'))).toMatchObject({
      code: 0,
    });
  }
});

test('it counts the rules that are left to the server, and the README names them', async () => {
  const project = createProject({ 'src/schemas/user.ts': userSchema('refine(Boolean)') });
  const { stdout } = await project.run(PYTHON);
  expect(stdout).toContain('1 rule is left to the server: see its README.md.');
  expect(project.read('sdk/README.md')).toContain('- users.create body: ');
});

test('a folder that it did not write is refused, and stays as it is', async () => {
  const project = createProject({ 'sdk/notes.txt': 'mine' });
  const { code, stderr } = await project.run(PYTHON);
  expect([code, stderr]).toEqual([2, expect.stringContaining('sdk holds files that')]);
  expect(treeOf(project, 'sdk')).toEqual({ 'notes.txt': 'mine' });
});

test("a later run removes what it no longer writes, and keeps the user's files", async () => {
  const project = createProject();
  await project.run(PYTHON);
  project.write('sdk/LICENSE', 'mine');
  expect((await project.run(PYTHON)).stdout).toContain('sdk is up to date.');
  expect((await project.run(PYTHON.replace('shop', 'store'))).stdout).toMatch(/removed \d+ files/);
  expect(readdirSync(project.path('sdk/src'))).toEqual(['store']);
  expect(project.read('sdk/LICENSE')).toBe('mine');

  project.write('sdk/src/shop/types.py', 'mine');
  expect((await project.run(PYTHON)).stderr).toContain('types.py was not generated');
  const { code, stderr } = await project.run(PYTHON.replace('python', 'rust'));
  expect([code, stderr]).toEqual([2, expect.stringContaining('a package in another language')]);
  expect(existsSync(project.path('sdk/src/store/types.py'))).toBe(true);
});

test.each(['../src/api.ts', '/etc', 'a/../../src/api.ts', '..\\src\\api.ts', ''])(
  'a record that names %j, which is not in its folder, is refused',
  async (name) => {
    const project = createProject({ 'sdk/.samewise-sdk.json': JSON.stringify({ files: [name] }) });
    const { code, stderr } = await project.run(`${PYTHON} --check`);
    expect([code, stderr]).toEqual([2, expect.stringContaining('is damaged')]);
  },
);

test.each([
  ['sdk src/api.ts --name shop --out sdk', '--lang'],
  [PYTHON.replace('python', 'go'), 'lang must be typescript, python or rust, but is "go".'],
  [PYTHON.replace('shop', '../shop'), '"../shop" cannot name a python package.'],
  [`${PYTHON} --base-url shop.example`, 'must be an http or https URL'],
  [`${PYTHON} --package-version one`, 'must be a version such as 1.2.3'],
  [PYTHON.replace('src/api.ts', 'package.json'), 'package.json cannot be read as a contract.'],
  [PYTHON.replace('src/api.ts', 'none.json'), 'none.json does not exist.'],
])('%s is told in one line', async (line, message) => {
  const project = createProject();
  const { code, stderr } = await project.run(line);
  expect([code, stderr.split('\n')]).toEqual([2, [expect.stringContaining(message), '']]);
  expect(existsSync(project.path('sdk'))).toBe(false);
});

test("generate, --check and dev keep the config's packages current", async () => {
  const project = createProject(config(`sdks: [{ lang: 'rust', name: 'shop', out: 'sdk' }]`));
  expect((await project.run('generate')).stdout).toMatch(/Wrote \d+ files in sdk\./);
  expect((await project.run('generate --check')).code).toBe(0);
  const written = treeOf(project, 'sdk');

  project.write('sdk/README.md', 'edited');
  const { code, stderr } = await project.run('generate --check');
  expect([code, stderr]).toEqual([1, 'Stale in sdk: README.md. Run samewise generate.\n']);

  const { output } = project.samewise('dev');
  await eventually(() => expect(output.stdout).toContain('Watching'));
  expect(treeOf(project, 'sdk')).toEqual(written);
  project.write('src/schemas/user.ts', userSchema("describe('What friends say')"));
  await eventually(() => expect(JSON.stringify(treeOf(project, 'sdk'))).toContain('friends say'));
});

test('a package takes one of several APIs, and only the routes that its filter keeps', async () => {
  const project = createProject({
    'src/admin.ts': `
      import { createApi } from 'samewise/server';
      import { withZod } from 'samewise/zod';
      const at = (route) => withZod({ route, handle() {} });
      export default createApi({ modules: { ops: { stats: at('GET /stats'), wipe: at('POST /wipe') } } });`,
    'samewise.config.ts': `export default {
      entry: { shop: 'src/api.ts', admin: 'src/admin.ts' },
      out: 'gen',
      sdks: [{ api: 'admin', lang: 'python', name: 'ops', out: 'sdk', filter: ({ method }) => method === 'GET' }],
    };`,
  });
  expect((await project.run('generate')).code).toBe(0);
  expect(project.read('sdk/README.md').match(/^### \w+\.\w+/gm)).toEqual(['### ops.stats']);
  expect(JSON.stringify(treeOf(project, 'sdk'))).not.toContain('wipe');
});

test("a package knows the security schemes of the config's document", async () => {
  const schemes = `{ key: { type: 'apiKey', in: 'header', name: 'X-Shop-Key' } }`;
  const project = createProject(
    config(`openapi: { security: [{ key: [] }], securitySchemes: ${schemes} },
      sdks: [{ lang: 'typescript', name: 'shop', out: 'sdk', sourceOnly: true }]`),
  );
  await project.run('generate');
  project.write(
    'call.ts',
    `import { createClient } from './sdk/index.js';
    const fetch = (_, init) => Response.json([...new Headers(init.headers)]);
    const client = createClient({ baseUrl: 'http://localhost', auth: 'secret', fetch });
    console.log(JSON.stringify(await client.users.create({ body: { name: 'Ann' } })));`,
  );
  const { stdout } = await project.tsx('call.ts').ended;
  expect(JSON.parse(stdout)).toContainEqual(['x-shop-key', 'secret']);
});

test("another entry than the config's is not written into its packages", async () => {
  const project = createProject({
    ...config(`sdks: [{ lang: 'python', name: 'shop', out: 'sdk' }]`),
    'src/other.ts': `export { default } from './api.js';`,
  });
  expect((await project.run('generate src/other.ts --out other')).code).toBe(0);
  expect(existsSync(project.path('sdk'))).toBe(false);
});

test.each([
  [`{ lang: 'rust', name: 'shop' }`, /"sdks\.0" in .* has no "out"/],
  [`{ lang: 'rust', name: 'shop', out: 'sdk', url: '' }`, /"sdks\.0\.url" in .* is no option/],
  [`{ lang: 'rust', name: 'shop', out: 'sdk', api: 'shop' }`, /"entry" gives no names/],
  [`{ lang: 'rust', name: 'shop', out: 'gen' }`, /gen would hold more than its package/],
])('the config %s is refused before anything is written', async (sdk, message) => {
  const project = createProject(config(`sdks: [${sdk}]`));
  const { code, stderr } = await project.run('generate');
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(project.path('gen'))).toBe(false);
});
