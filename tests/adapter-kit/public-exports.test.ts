import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const ADAPTER = join(ROOT, 'tests/adapter-kit/yup');
const files = readdirSync(ADAPTER);

/** Exports the type of each member, argument and result, as a helper of an adapter might. */
const INFERRED = `
import { type Adapter, createConverter, type Fragment, type Kit } from 'samewise/schema';
declare const kit: Kit<object>;
declare const converter: ReturnType<typeof createConverter<object>>;
declare const adapter: Required<Adapter<object>>;
declare const fragment: Fragment;
declare function argumentsOf<All extends unknown[]>(call: (...all: All) => unknown): All;
const [, options] = argumentsOf(converter.toJSONSchema);
export const members = [{ ...kit }, { ...converter }, { ...adapter }, { ...fragment }] as const;
export const results = [{ ...options }, { ...fragment.schema }, converter.explainJSONSchema({})] as const;
`;

test('the adapter imports nothing but Yup, its own files and two public entries', () => {
  const code = files.map((file) => readFileSync(join(ADAPTER, file), 'utf8')).join('\n');
  const imported = Array.from(
    code.matchAll(/\b(?:from |import[ (])'([^']+)'/g),
    ([, name]) => name,
  );
  const own = files.map((file) => `./${file.replace(/\.ts$/, '.js')}`);
  const outside = new Set(imported.filter((name) => !own.includes(name)));
  expect([...outside].sort()).toEqual(['samewise', 'samewise/schema', 'yup']);
});

test('it compiles with declarations against the installed package, which name no private file', () => {
  const project = mkdtempSync(join(tmpdir(), 'samewise-adapter-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  // Through a link, TypeScript would find a relative path to any private type.
  for (const name of ['package.json', 'dist/core', 'dist/schema']) {
    cpSync(join(ROOT, name), join(project, 'node_modules/samewise', name), { recursive: true });
  }
  for (const name of ['yup', '@standard-schema']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name), 'junction');
  }
  cpSync(ADAPTER, project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'inferred.ts'), INFERRED);

  const flags =
    '--strict --declaration --skipLibCheck --module nodenext --target es2023 --outDir out';
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(
    process.execPath,
    [tsc, 'index.ts', 'inferred.ts', ...flags.split(' ')],
    { cwd: project, encoding: 'utf8' },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  for (const file of ['index.d.ts', 'inferred.d.ts']) {
    expect(readFileSync(join(project, 'out', file), 'utf8')).not.toMatch(/internal"|node_modules/);
  }
});
