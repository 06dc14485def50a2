import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, ROOT } from './project.js';

const API = `
  import { createApi } from 'samewise/server';
  import { withZod } from 'samewise/zod';
  import { User } from './schemas/user.js';

  const create = withZod({ route: 'POST /users', body: User, handle: (req) => req.valid.body });
  export default createApi({ modules: { users: { create } } });`;

const MAIN = `
  import { fieldErrors } from 'samewise/client';
  import api from './api.js';
  import { client, createApiClient } from './gen/client.js';

  export const german = createApiClient({
    baseUrl: 'http://localhost',
    fetch: (url, init) => api.fetch(new Request(url, init)),
    messages: ({ params }) => \`Mindestens \${params.limit} Zeichen\`,
  });

  async function main() {
    const { name } = await german.users.create({ body: { name: 'Ann' } });
    console.log(name);
    for (const { users } of [german, client])
      await users.create({ body: { name: 'A' } }).catch((error) => console.log(fieldErrors(error).name));
  }
  // @ts-expect-error a name is text
  export const wrong = () => client.users.create({ body: { name: 1 } });
  void main();`;

test.each([
  ['CommonJS under nodenext', {}, { module: 'nodenext' }],
  ['ESM under nodenext', { type: 'module' }, { module: 'nodenext', verbatimModuleSyntax: true }],
  ['ESM under node16', { type: 'module' }, { module: 'node16' }],
  ['CommonJS under bundler', {}, { module: 'commonjs', moduleResolution: 'bundler' }],
])('the client compiles, runs and takes messages in %s', async (_, manifest, options) => {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    declaration: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'out',
    ...options,
  };
  const project = createProject({
    'package.json': JSON.stringify(manifest),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'src/api.ts': API,
    'src/main.ts': MAIN,
  });
  const node = (script) => project.start(process.execPath, [script]).ended;
  expect(await project.run('generate src/api.ts --out src/gen')).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect(await node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({
    code: 0,
    stdout: '',
  });
  expect(await node('out/main.js')).toMatchObject({
    code: 0,
    stdout: 'Ann\nMindestens 2 Zeichen\nMust have at least 2 characters\n',
  });
});
