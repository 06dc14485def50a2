import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createBareProject, eventually, ROOT } from './project.js';

const README_EXAMPLE = /```ts\n((?:(?!```).)*export const POST = .*?)```/s.exec(
  readFileSync(join(ROOT, 'README.md'), 'utf8'),
)[1];

const IMPORTS = "import { withZod } from 'samewise/zod';\nimport { z } from 'zod';\n";
const handler = (options = '') =>
  `withZod({ ${options} handle: (_, params) => ({ params, n: 1 }) })`;
const route = (options, method = 'GET') =>
  `${IMPORTS}export const ${method} = ${handler(options)};`;
const page = (options) =>
  `${IMPORTS}import { toNodeHandler } from 'samewise/node';\nexport default toNodeHandler(${handler(options)});`;

function createApp(files, type = 'commonjs') {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    allowJs: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    types: ['node'],
    paths: { '@/*': ['./src/*'] },
  };
  const project = createBareProject(
    {
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      ...files,
    },
    ['zod', '@types'],
  );
  /** Each operation, with the client's name for it. */
  const operations = () =>
    project
      .readJSON('gen/contract.json')
      .operations.map(
        ({ method, path, module, name }) => `${method} ${path} ${[...module, name].join('.')}`,
      )
      .sort();
  return { ...project, operations };
}

test('route files get the paths that Next.js gives them', async () => {
  const project = createApp({
    'src/app/api/route.ts': route(),
    'src/app/api/(shop)/@side/items/[id]/route.js': route(),
    'src/app/api/%5Fmeta/route.tsx': route(),
    'src/app/api/_private/route.ts': route(),
    'src/app/api/files/[...rest]/route.ts': route(),
    'src/app/api/docs/[[...slug]]/route.ts': route(),
    'src/app/api/deep/[[...slug]]/route.ts': route(
      'params: z.object({ slug: z.array(z.string()) }),',
    ),
    'src/app/api/health/route.ts': route(),
    'src/app/health/route.ts': route(),
    'src/app/feed.xml/route.ts': route(),
    'src/app/page.tsx': 'throw new Error("A page is no route");',
    'src/pages/about.tsx': 'throw new Error("A page is no route");',
    'src/pages/api/types.d.ts': '',
    'src/pages/api/_old/index.ts': page(),
    'src/pages/api/notes/[id].ts': page("route: 'PUT /notes/{id}',"),
    'src/pages/api/notes.ts': page('body: z.string(),'),
  });
  expect(await project.run('generate src --out gen')).toMatchObject({ code: 0, stderr: '' });
  expect(project.operations()).toEqual([
    'GET /api index.GET',
    'GET /api/_meta _meta.GET',
    'GET /api/_old _old.GET',
    'GET /api/deep/{slug*} deep.$slug.GET',
    'GET /api/docs docs.GET',
    'GET /api/docs/{slug*} docs.$slug.GET',
    'GET /api/files/{rest*} files.$rest.GET',
    'GET /api/health api.health.GET',
    'GET /api/items/{id} items.$id.GET',
    'GET /feed.xml feed.xml.GET',
    'GET /health root.health.GET',
    'POST /api/notes notes.POST',
    'PUT /api/notes/{id} notes.$id.PUT',
  ]);
  await project.run('generate src/pages/api/notes --out gen');
  expect(project.operations()).toEqual(['PUT /api/notes/{id} notes.$id.PUT']);
});

test.each(['commonjs', 'module'])(
  'the client of route files is typed, in a %s package',
  async (type) => {
    const project = createApp(
      {
        'src/app/api/users/route.ts': README_EXAMPLE,
        'src/app/api/users/[id]/route.ts': `import 'server-only';\nimport '@/style.css';\n${route()}`,
        'src/app/api/years/[[...days]]/route.ts': route(
          'params: z.object({ days: z.array(z.number()).optional() }),',
        ),
        'src/app/files/[...rest]/route.ts': route(),
        'src/app/api/[...all]/route.ts':
          "import { api } from '@/server';\nexport const { GET } = api;",
        'src/pages/api/notes/[id].ts': page('body: z.object({ text: z.string() }),'),
        'src/modules.d.ts': "declare module 'server-only';\ndeclare module '*.css';",
        'src/style.css': 'a { color: red }',
        'src/server.ts': `${IMPORTS}import { createApi } from 'samewise/server';
        console.log('loaded');
        const list = ${handler("route: 'GET /all',")};
        export const api = createApi({ prefix: '/api', modules: { users: { list } } });`,
        'src/use.ts': `
        import { createApiClient } from '../gen/client';
        const client = createApiClient({
          baseUrl: 'http://localhost',
          fetch: async (url, { method }) => (console.log(method, url), Response.json({})),
        });
        async function main(): Promise<[string, ...number[]]> {
          return [
            (await client.users.POST({ body: { email: 'a@example.com' } })).saved,
            (await client.users.$id.GET({ params: { id: 'a/b' } })).n,
            (await client.users.list()).n,
            (await client.files.$rest.GET({ params: { rest: ['a', 'b'] } })).n,
            (await client.years.GET()).n,
            (await client.years.$days.GET({ params: { days: [1, 2] } })).n,
            (await client.notes.$id.POST({ params: { id: '1' }, body: { text: '' } })).n,
          ];
        }
        export const wrong = () => [
          // @ts-expect-error an email is text
          client.users.POST({ body: { email: 1 } }),
          // @ts-expect-error the path has an id
          client.users.$id.GET(),
          // @ts-expect-error and nothing else
          client.users.$id.GET({ params: { id: '1', key: '1' } }),
          // @ts-expect-error days are numbers
          client.years.$days.GET({ params: { days: ['1'] } }),
          // @ts-expect-error this path has days
          client.years.$days.GET({ params: {} }),
          // @ts-expect-error a note has text
          client.notes.$id.POST({ params: { id: '1' }, body: {} }),
        ];
        void main();`,
      },
      type,
    );
    const { code, stdout, stderr } = await project.run('generate src --out gen');
    expect([code, stderr, stdout.match(/loaded/g)]).toEqual([0, '', ['loaded']]);
    expect(await project.typeErrors()).toBe('');
    expect((await project.tsx('src/use.ts').ended).stdout.replaceAll('http://localhost', '')).toBe(
      'POST /api/users\nGET /api/users/a%2Fb\nGET /api/all\nGET /files/a/b\nGET /api/years\nGET /api/years/1/2\nPOST /api/notes/1\n',
    );
  },
);

test('what is left out is named, with the cause', async () => {
  const project = createApp({
    'app/api/plain/route.ts': `${route()}\nexport function POST() {}\nexport const dynamic = 'auto';`,
    'app/api/[id].pdf/route.ts': route(),
    'app/api/users/[id]/route.ts': route('params: z.object({ userId: z.string() }),'),
    'app/api/text/[...rest]/route.ts': route('params: z.object({ rest: z.string() }),'),
    'app/api/moved/route.ts': route("route: 'GET /elsewhere',"),
    'app/api/[...all]/route.ts': "import { api } from '@/server';\nexport const { GET } = api;",
    'app/api/lower/route.ts': `${IMPORTS}export const get = withZod({ handle() {} });`,
    'pages/api/old.ts': 'export default () => {};',
    'src/server.ts': `${IMPORTS}import { createApi } from 'samewise/server';
      const [a, b, c] = (['GET /a', 'POST /b', 'GET /plain'] as const).map((route) => withZod({ route, handle() {} }));
      export const api = createApi({ prefix: '/api', modules: { all: { a, b, c } } });`,
  });
  const { code, stdout, stderr } = await project.run('check . --values 1');
  expect(code).toBe(0);
  expect(stdout.match(/^GET \S+/gm)).toEqual(['GET /api/moved', 'GET /api/plain', 'GET /api/a']);
  expect(stderr.trimEnd().split('\n')).toEqual(
    [
      /\[id\]\.pdf.*neither plain text nor one whole/,
      /lower.route\.ts: get is left out/,
      /moved.*says GET \/elsewhere, but Next.js serves it as GET \/api\/moved/,
      /plain.route\.ts: POST is left out/,
      /Next.js gives "rest" as a list/,
      /requires "userId", which is not in \/api\/users\/\{id\}/,
      /old\.ts: its default export is left out/,
      /POST \/api\/b is left out.*does not export that API's POST/,
      /GET \/api\/plain is left out, since Next.js gives it to app.api.plain/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test.each([
  [{ 'src/lib/a.ts': '' }, 2, 'has no "app" or "pages"'],
  [{ 'src/app/page.tsx': '' }, 2, 'has no route file'],
  [{ 'src/app/(a)/[x]/route.ts': '', 'src/app/[y]/route.ts': '' }, 2, 'both serve'],
  [{ 'src/app/[x]/route.ts': route(), 'src/app/$x/route.ts': route() }, 2, 'both need client.'],
  [{ 'src/app/a/route.ts': "import 'absent';" }, 1, 'route.ts: it could not be imported'],
])('a wrong folder is refused: %#', async (files, code, words) => {
  const ended = await createApp(files).run('generate src --out gen');
  expect(ended).toMatchObject({ code, stderr: expect.stringContaining(words) });
});

test('dev notices route files that come and go', { timeout: 120_000 }, async () => {
  const project = createApp({ 'src/app/page.tsx': '' });
  const { output } = project.samewise('dev', 'src/app', '--out', 'gen');
  const expectRoutes = (...paths) =>
    eventually(() => expect(project.operations().map((line) => line.split(' ')[1])).toEqual(paths));
  await eventually(() => expect(output.stdout).toContain('Watching'));
  project.write('src/app/api/a/route.ts', route());
  await expectRoutes('/api/a');
  project.write('src/app/api/b/[id]/route.ts', route());
  await expectRoutes('/api/a', '/api/b/{id}');
  rmSync(project.path('src/app/api/a'), { recursive: true });
  await expectRoutes('/api/b/{id}');
});
