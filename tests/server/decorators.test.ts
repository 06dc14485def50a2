import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { procedure } from '@samewise/core';
import { createDecorator, get, prefix } from '@samewise/server';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8' });

test.each([
  ['standard', ''],
  ['legacy', '--experimentalDecorators'],
  ['legacy-assigned', '--experimentalDecorators --useDefineForClassFields false'],
])('controllers work under %s decorators', (name, flags) => {
  const options = `--ignoreConfig --strict --skipLibCheck --types node --module nodenext --target es2022 ${flags}`;
  const places = ['--rootDir', path('.'), '--outDir', path(`dist/${name}`), path('controllers.ts')];
  const tsc = path('../../node_modules/typescript/bin/tsc');
  expect(node(tsc, ...options.trim().split(' '), ...places).stdout).toBe('');
  expect(node(path(`dist/${name}/controllers.js`))).toMatchObject({
    stderr: '',
    stdout: 'passed\n',
  });
});

test('a decorator that is misplaced or miscompiled says so', () => {
  expect(() => get()({ kind: 'method', key: 'a', placement: 'static' })).toThrow(
    'experimentalDecorators',
  );
  expect(() => get()(class {})).toThrow('belongs on a member');
  expect(() => prefix('a')({}, 'method')).toThrow('belongs on a class');
  expect(() => get({}, 'method')).toThrow('parentheses');
});

test('a guard without its parentheses throws, and one in `use` runs', async () => {
  const guard = createDecorator((_req, _next, answer) => answer);
  expect(() => guard(class {}.prototype, 'method', {})).toThrow('parentheses');
  expect(() => guard(undefined, { kind: 'field', addInitializer() {} })).toThrow('parentheses');
  expect(() => get.auto(class {}, 'field', undefined)).toThrow('parentheses');
  expect(await procedure({ use: guard('guarded'), handle: () => 'open' }).fn()).toBe('guarded');
});

test('a type in place of a schema is an error where it is recorded, and a warning where not', () => {
  const outDir = path('dist/metadata');
  const options = `--ignoreConfig --strict --skipLibCheck --types node --module nodenext --target es2022 --experimentalDecorators --emitDecoratorMetadata`;
  const source = path('typed-parameters.ts');
  const tsc = path('../../node_modules/typescript/bin/tsc');
  const places = ['--rootDir', path('.'), '--outDir', outDir, source];
  expect(node(tsc, ...options.split(' '), ...places).stdout).toBe('');
  const [named, bare, numbered] = JSON.parse(node(`${outDir}/typed-parameters.js`).stdout);
  expect(bare).toContain('Write @Body(NewUser)');
  expect(numbered).toContain('has the type Number, but no schema');

  // As in `samewise generate`, esbuild records no types.
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  buildSync({ entryPoints: [source], outfile: `${outDir}/untyped.js`, tsconfigRaw });
  const { stdout, stderr } = node(`${outDir}/untyped.js`);
  expect(JSON.parse(stdout)[0]).toEqual(named);
  expect(stderr).toMatch(/^Samewise: @Body\(\) of users.create has no schema.*\n$/);
});
