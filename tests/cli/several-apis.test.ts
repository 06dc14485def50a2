import { existsSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { createBareProject } from './project.js';

const apiSource = (prefix, id, extra = '') => `
  import { createApi } from 'samewise/server';
  import { withZod } from 'samewise/zod';
  import { z } from 'zod';

  const Tag = z.object({ text: z.string() }).meta({ id: 'Tag' });
  const Id = z.object({ id: ${id} }).meta({ id: 'Id' });
  const User = z.object({ key: Id, tag: Tag }).meta({ id: 'User' });
  const save = withZod({ route: 'POST /users', body: User, operation: { operationId: 'save' }, handle: (req) => req.valid.body.key });
  export const api = createApi({ prefix: '${prefix}', modules: { users: { save, ${extra} } } });`;

const key = (name) => ({
  securitySchemes: { key: { type: 'apiKey', in: 'header', name } },
  security: [{ key: [] }],
});

const ENTRY = {
  public: 'src/public.ts',
  'back-office': {
    entry: 'src/admin.ts',
    openapi: {
      info: { title: 'Admin', version: '1' },
      servers: [{ url: '/inside' }],
      ...key('x-admin'),
    },
  },
};

function createShop(config = {}, files = {}) {
  const openapi = { info: { title: 'Shop', version: '1' }, ...key('x-key') };
  const options = JSON.stringify({ entry: ENTRY, out: 'src/gen', openapi, ...config });
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    declaration: true,
    skipLibCheck: true,
    module: 'nodenext',
  };
  return createBareProject({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'samewise.config.ts': `import type { Config } from 'samewise/cli';\nexport default ${options} satisfies Config;`,
    'src/public.ts': apiSource('/api', 'z.string()'),
    'src/admin.ts': apiSource('/admin', 'z.number()'),
    ...files,
  });
}

test('several APIs get a client each, and one for all', async () => {
  const project = createShop(
    {},
    {
      'src/use.ts': `
      import { api as admin } from './admin.js';
      import { createApiClient } from './gen/client.js';
      import { api } from './public.js';
      const client = createApiClient<{ toast: string }>({
        baseUrl: 'http://localhost',
        fetch: (url, init) => (url.includes('/admin') ? admin : api).fetch(new Request(url, init)),
      });
      const tag = { text: '' };
      const a: string = (await client.public.users.save({ body: { key: { id: 'a' }, tag }, toast: '' })).id;
      const b: number = (await client['back-office'].users.save({ body: { key: { id: 1 }, tag } })).id;
      // @ts-expect-error the public id is text
      const c = await client.public.users.save({ body: { key: { id: 1 }, tag } }).catch((error) => error.statusCode);
      console.log(a, b, c);`,
    },
  );
  expect(await project.run('generate')).toMatchObject({ code: 0, stderr: '' });
  expect(await project.typeErrors()).toBe('');
  expect(await project.tsx('src/use.ts').ended).toMatchObject({ stdout: 'a 1 0\n' });
  const entryPoints = [project.path('src/gen/public/client.ts')];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, format: 'esm' });
  expect(outputFiles[0].text).toContain('/api');
  expect(outputFiles[0].text).not.toContain('/admin');

  const { stdout } = await project.run('check --values 5');
  expect(stdout).toMatch(/\(public\.users\.save\).*\(back-office\.users\.save\)/s);
  expect((await project.run('generate --check')).code).toBe(0);
  project.write('src/admin.ts', apiSource('/admin', 'z.boolean()'));
  const { code, stderr } = await project.run('generate --check');
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Stale in src.gen.back-office: .*\nStale in src.gen: openapi\.json\./);
});

test('the document of all keeps apart what only shares a name', async () => {
  const project = createShop();
  await project.run('generate');
  const all = project.readJSON('src/gen/openapi.json');
  expect(await new Validator().validate(all)).toEqual({ valid: true });
  const titleOf = (folder) => project.readJSON(`src/gen/${folder}/openapi.json`).info.title;
  expect(['.', 'public', 'back-office'].map(titleOf)).toEqual(['Shop', 'Shop', 'Admin']);

  const { schemas, securitySchemes } = all.components;
  const follow = ({ $ref }) => schemas[$ref.split('/').at(-1)];
  const [open, admin] = [all.paths['/api/users'].post, all.paths['/admin/users'].post];
  const idOf = ({ requestBody }) =>
    follow(follow(requestBody.content['application/json'].schema).properties.key).properties.id
      .type;
  expect([idOf(open), idOf(admin)]).toEqual(['string', 'number']);
  expect(
    Object.keys(schemas)
      .filter((name) => /Tag|Problem/.test(name))
      .sort(),
  ).toEqual(['Problem', 'Tag']);
  expect([open.operationId, admin.operationId]).toEqual(['public_save', 'back-office_save']);
  const headerOf = ({ security = all.security }) =>
    securitySchemes[Object.keys(security[0])[0]].name;
  expect([headerOf(open), headerOf(admin)]).toEqual(['x-key', 'x-admin']);
  expect([open.servers, admin.servers]).toEqual([undefined, [{ url: '/inside' }]]);
  expect(admin['x-codeSamples'][0].source).toContain('client["back-office"].users.save(');
});

test('two APIs cannot have one method and path, unless one denies it', async () => {
  const route = (text) => `one: withZod({ route: '${text}', handle() {} })`;
  const files = {
    'src/public.ts': apiSource('/api', 'z.string()', route('GET /users/{id}')),
    'src/admin.ts': apiSource('/api', 'z.number()', route('DELETE /users/{key}')),
  };
  const project = createShop({}, files);
  const { code, stderr } = await project.run('generate');
  expect([code, existsSync(project.path('src/gen'))]).toEqual([2, false]);
  expect(stderr).toMatch(/"public" .* "back-office" .* both have POST \/api\/users,/);
  expect(stderr).toContain('public.users.save and back-office.users.save have the same queryKey');

  const admin = { entry: 'src/admin.ts', openapi: { deny: ['/api/users'] } };
  const denying = createShop({ entry: { public: ENTRY.public, admin } }, files);
  expect((await denying.run('generate')).code).toBe(0);
  const { paths } = denying.readJSON('src/gen/openapi.json');
  expect(Object.keys(paths)).toEqual(['/api/users', '/api/users/{id}']);
  expect(paths['/api/users/{id}'].delete.parameters).toMatchObject([{ name: 'id' }]);
});

test.each([
  [{ entry: {} }, 'names no API'],
  [{ entry: { '../up': 'src/public.ts' } }, 'cannot name an API'],
  [{ entry: { a: 'src/public.ts', A: 'src/admin.ts' } }, 'would share a folder'],
  [{ entry: { a: { entry: 'src/public.ts', title: 'A' } } }, '"entry.a.title"'],
  [{ entry: { a: {} } }, '"entry.a"'],
  [{ openapi: { base: { paths: {} } } }, 'would be part of every API'],
  [{ clientOptions: 'src/nope.ts' }, 'nope.ts does not exist'],
])('the config %j gets one line and exit 2', async (config, words) => {
  const { code, stderr } = await createShop(config).run('generate');
  expect([code, stderr.trimEnd().split('\n')]).toEqual([2, [expect.stringContaining(words)]]);
});

test("clients use the configured options, and the user's own keep their types", async () => {
  const shared = `
    baseUrl: 'http://localhost',
    fetch: async (url: string) => Response.json({ id: url }),
    messages: () => 'Falsch'`;
  const hook = 'transformResponse(data, { tone }) { console.log(tone); return data; }';
  const lead =
    "import type { ClientOptions } from 'samewise/client';\ntype Own = { tone?: 'calm' | 'loud' };";
  const entry = Object.fromEntries(
    ['annotated', 'satisfying', 'plain'].map((name) => [
      name,
      {
        entry: `src/${name}-api.ts`,
        clientOptions: name === 'plain' ? undefined : `src/${name}.ts`,
      },
    ]),
  );
  const project = createShop(
    { entry, clientOptions: 'src/plain.ts' },
    {
      ...Object.fromEntries(
        Object.keys(entry).map((name) => [
          `src/${name}-api.ts`,
          apiSource(`/${name}`, 'z.string()'),
        ]),
      ),
      'src/annotated.ts': `${lead}
      const options: ClientOptions<Own> & Own & { messages(): string } = { ${shared}, ${hook}, tone: 'calm' };
      export default options;`,
      'src/satisfying.ts': `${lead}
      export default { ${shared}, ${hook}, tone: 'calm' } satisfies ClientOptions<Own> & Own & { messages(): string };`,
      'src/plain.ts': `export default { ${shared}, retries: 3 };`,
      'src/use.ts': `
      import { client, createApiClient } from './gen/client.js';
      const body = { key: { id: 'a' }, tag: { text: '' } };
      await client.annotated.users.save({ body });
      await client.satisfying.users.save({ body, tone: 'loud' });
      const other = createApiClient({ baseUrl: 'http://other.test', tone: 'loud' });
      console.log((await other.annotated.users.save({ body, tone: 'calm' })).id);
      console.log((await client.plain.users.save({ body, retries: 1 })).id);
      // @ts-expect-error an id is text
      await other.plain.users.save({ body: { ...body, key: { id: 1 } } }).catch((error) => console.log(error.issues[0].message));
      export const wrong = () => [
        // @ts-expect-error no such tone
        client.annotated.users.save({ body, tone: 'shrill' }),
        // @ts-expect-error no such tone
        client.satisfying.users.save({ body, tone: 'shrill' }),
        // @ts-expect-error a number
        client.plain.users.save({ body, retries: '1' }),
        // @ts-expect-error no such option
        client.plain.users.save({ body, tone: 'calm' }),
      ];`,
    },
  );
  expect(await project.run('generate')).toMatchObject({ code: 0, stderr: '' });
  expect(await project.typeErrors()).toBe('');
  expect((await project.tsx('src/use.ts').ended).stdout.split('\n')).toEqual([
    'calm',
    'loud',
    'calm',
    'http://other.test/annotated/users',
    'http://localhost/plain/users',
    'Falsch',
    '',
  ]);
});
