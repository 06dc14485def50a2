import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toSdk } from '@samewise/sdk';
import { freshFolder, ROOT, run, writeTree } from '../workspace.js';

export const COMPILERS = {
  current: join(ROOT, 'node_modules/typescript/bin/tsc'),
  '5.4': join(ROOT, 'tests/sdks/node_modules/typescript-5.4/bin/tsc'),
};

const STRICT = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noEmit: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  verbatimModuleSyntax: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022', 'dom', 'dom.iterable'],
  types: [],
};

/** Writes an API's package where a project finds it by name, and gives its files. */
export function addPackage(project: string, source, name: string, options = {}) {
  const { files } = toSdk(source, { lang: 'typescript', name, ...options });
  writeTree(join(project, 'node_modules', name), files);
  return files;
}

/** Writes an API's package as `shop`, and gives the `require` of a project that has it. */
export function requireIn(folder: string, source, options = {}): NodeJS.Require {
  const project = freshFolder(`typescript-${folder}`);
  addPackage(project, source, 'shop', options);
  return createRequire(join(project, 'main.cjs'));
}

/** Throws unless some files of a project pass a compiler's strict checks. */
export async function typeCheck(
  project: string,
  include: string[],
  options = {},
  compiler = COMPILERS.current,
): Promise<void> {
  const config = { compilerOptions: { ...STRICT, ...options }, include };
  writeTree(project, { 'tsconfig.json': JSON.stringify(config) });
  await run(process.execPath, [compiler, '-p', '.'], project);
}

/** Packs a package, and installs it in a project that is far from any other package. */
export async function withInstalled<Result>(
  packageFolder: string,
  use: (project: string, tarball: string) => Promise<Result>,
): Promise<Result> {
  const project = mkdtempSync(join(tmpdir(), 'samewise-sdk-'));
  try {
    const packed = await run('npm', ['pack', '--silent', packageFolder], project);
    const tarball = join(project, packed.trim());
    writeTree(project, { 'package.json': '{ "private": true }' });
    await run('npm', ['install', '--offline', '--no-audit', '--no-fund', tarball], project);
    return await use(project, tarball);
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}
