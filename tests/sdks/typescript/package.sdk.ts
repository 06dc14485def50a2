import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toNodeHandler } from '@samewise/node';
import { toSdk } from '@samewise/sdk';
import { describe, expect, test } from 'vitest';
import { listen } from '../listen.js';
import { api } from '../service.js';
import { freshFolder, ROOT, run, writeTree } from '../workspace.js';
import { addPackage, COMPILERS, typeCheck, withInstalled } from './project.js';

const NAME = '@acme/shop';
const { files } = toSdk(api, { lang: 'typescript', name: NAME, license: 'MIT' });
const tool = (name, args, cwd = ROOT) => run(join(ROOT, 'node_modules/.bin', name), args, cwd);
const USAGE = readFileSync(new URL('usage.ts', import.meta.url), 'utf8');

const LIBRARIES = {
  'the DOM': {},
  Node: { lib: ['es2022'], types: ['node'], skipLibCheck: false },
};

const PROGRAM = `
  import { createRequire } from 'node:module';
  import { createClient, HttpException } from '${NAME}';
  import { createClient as createVault } from '${NAME}/admin/vault';
  const required = createRequire(import.meta.url)('${NAME}/users');
  const baseUrl = process.argv[2];
  const error = await required.createClient({ baseUrl }).create({ body: {} }).catch((each) => each);
  console.log(JSON.stringify({
    name: (await createClient({ baseUrl }).users.me()).name,
    vault: Object.keys(createVault()),
    areTwoCopies: required.HttpException !== HttpException,
    isException: error instanceof HttpException,
  }));`;

describe('typescript', () => {
  test('the tarball passes publint and attw, and runs alone by import and by require', async () => {
    const folder = freshFolder('typescript-package');
    writeTree(folder, files);
    const server = await listen(toNodeHandler(api));
    const printed = await withInstalled(folder, async (project, tarball) => {
      await tool('publint', ['--strict', tarball]);
      await tool('attw', ['--no-definitely-typed', tarball]);
      writeTree(project, { 'main.mjs': PROGRAM });
      const noEval = '--disallow-code-generation-from-strings';
      return run(process.execPath, [noEval, 'main.mjs', server.url], project);
    }).finally(server.close);
    expect(JSON.parse(printed)).toEqual({
      name: 'Ann',
      vault: ['bearer', 'cookie', 'header', 'query'],
      areTwoCopies: true,
      isException: true,
    });
  });

  test('the package has no dependencies, and is the same each time', () => {
    const manifest = JSON.parse(files['package.json']);
    expect(Object.keys(manifest).filter((key) => /dependencies|scripts/i.test(key))).toEqual([]);
    expect(toSdk(api, { lang: 'typescript', name: NAME, license: 'MIT' }).files).toEqual(files);
  });

  test.each(['Shop', 'my shop', '@acme', '../shop', '_shop', 'http'])('%s is no name', (name) => {
    expect(() => toSdk(api, { lang: 'typescript', name })).toThrow('cannot name');
  });

  describe.each(Object.entries(COMPILERS))('on TypeScript %s', (version, compiler) => {
    test.each(Object.entries(LIBRARIES))(
      'the types hold with those of %s',
      async (name, options) => {
        const project = freshFolder(`typescript-types-${version}-${name}`);
        addPackage(project, api, 'shop');
        const sources = toSdk(api, { lang: 'typescript', name: 'shop', sourceOnly: true });
        writeTree(join(project, 'deep/client'), sources.files);
        writeTree(project, {
          'imports.mts': USAGE,
          'requires.cts': USAGE,
          'sources.ts': USAGE.replace("'shop'", "'./deep/client/index.js'").replace(
            "'shop/admin/vault'",
            "'./deep/client/modules/admin-vault.js'",
          ),
        });
        // A user's own declarations must be able to name what the package's types are made of.
        const emits = { declaration: true, verbatimModuleSyntax: false };
        const check = typeCheck(project, ['*'], { ...options, ...emits }, compiler);
        await expect(check).resolves.toBeUndefined();
      },
    );
  });

  test('the sources alone compile for a bundler, and run', async () => {
    const project = freshFolder('typescript-sources');
    const options = { lang: 'typescript', name: 'shop', sourceOnly: true };
    const sources = toSdk(api, { ...options, baseUrl: 'https://shop.example/' }).files;
    expect(Object.keys(sources).filter((path) => !path.endsWith('.ts'))).toEqual([]);
    writeTree(project, {
      ...sources,
      'main.ts': `import { createClient } from './index.js';
        console.log(createClient().users.find.url({ params: { id: 7 } }));`,
    });
    const bundler = { module: 'esnext', moduleResolution: 'bundler', erasableSyntaxOnly: true };
    await typeCheck(project, ['main.ts'], bundler);
    expect(await tool('tsx', ['main.ts'], project)).toBe('https://shop.example/api/users/7\n');
  });
});
