// What `check-docs.mjs` does beyond compiling, for the pages that a reader copies from.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { readFiles, samplesOf, writeFiles } from './project.mjs';
import { run } from './run.mjs';

const PAGE = 'docs/recipes.md';

/** What the recipes and their tests import, where the checkout has no version of it. */
export const RECIPE_PACKAGES = [
  '@electric-sql/pglite@0.6',
  '@tanstack/react-query@5',
  'react@19',
  'react-dom@19',
  '@types/react@19',
];

/**
 * Makes the recipes' folder the package that the monorepo recipe describes, linked as npm links a workspace.
 * @param {string} project
 * @returns {void}
 */
export function linkRecipes(project) {
  const folder = join(project, PAGE);
  writeFiles(folder, { 'package.json': Object.values(samplesOf(PAGE, 'json'))[0] });
  writeFiles(join(folder, 'apps/web'), { 'package.json': '{ "type": "module" }' });
  mkdirSync(join(folder, 'node_modules/@shop'), { recursive: true });
  symlinkSync(folder, join(folder, 'node_modules/@shop/api'), 'junction');
}

/**
 * Runs the page's own test and those of `tests/consumer/recipes`, and bundles the monorepo's app.
 * @param {string} project
 * @returns {void}
 */
export function runRecipes(project) {
  const folder = join(project, PAGE);
  writeFiles(join(folder, 'src'), readFiles('tests/consumer/recipes'));
  run('tsx', ['--test', 'src/api.test.ts', 'src/over-http.ts'], folder);

  const { metafile } = buildSync({
    absWorkingDir: folder,
    entryPoints: ['apps/web/src/shop.ts'],
    bundle: true,
    metafile: true,
    write: false,
  });
  const own = Object.keys(metafile.inputs).filter((file) => !file.includes('node_modules'));
  assert.deepEqual(own.sort(), [
    'apps/web/src/shop.ts',
    'src/generated/client.ts',
    'src/generated/validators.ts',
  ]);
}

/**
 * Throws if a sample overrules the compiler.
 * @param {string} project
 * @param {string} page
 * @returns {void}
 */
export function expectNoCast(project, page) {
  const ts = createRequire(join(project, 'package.json'))('typescript');
  const { AsExpression, TypeAssertionExpression, NonNullExpression, AnyKeyword, DeclareKeyword } =
    ts.SyntaxKind;
  const casts = [
    AsExpression,
    TypeAssertionExpression,
    NonNullExpression,
    AnyKeyword,
    DeclareKeyword,
  ];
  for (const [name, code] of Object.entries(samplesOf(page, 'ts'))) {
    assert.doesNotMatch(code, /@ts-/, `${name} in ${page} turns the compiler off.`);
    const visit = (/** @type {{ kind: number }} */ node) => {
      assert(!casts.includes(node.kind), `${name} in ${page} has a ${ts.SyntaxKind[node.kind]}.`);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(name, code, ts.ScriptTarget.Latest));
  }
}
