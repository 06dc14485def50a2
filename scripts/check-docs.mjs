// Compiles every TypeScript sample in the README and the docs against the packed package.
// A sample whose first line names a file, as `// api.ts` does, can be imported by others on its page.
// A page with a `src/api.ts` gets that API's client in `src/generated`. The recipes also run.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compile, OLDEST_TYPESCRIPT } from './compile.mjs';
import {
  createProject,
  generateClient,
  LIBRARIES,
  locked,
  pack,
  samplesOf,
  writeFiles,
} from './project.mjs';
import { expectNoCast, linkRecipes, RECIPE_PACKAGES, runRecipes } from './recipes.mjs';
import { ROOT } from './run.mjs';

/** What the samples import, beside Samewise and the libraries. */
const IMPORTED = [
  '@hono/node-server',
  '@modelcontextprotocol/server',
  '@standard-schema/spec',
  '@tanstack/query-core',
  '@types/express',
  '@types/node',
  'ai',
  'hono',
  'jose',
  'srvx',
];

const MODULE_SYSTEMS = [{ module: 'nodenext' }, { module: 'esnext', moduleResolution: 'bundler' }];
const OPTIONS = {
  moduleDetection: 'force',
  experimentalDecorators: true,
  lib: ['esnext', 'dom', 'dom.iterable'],
  types: ['node', 'jest'],
};

const project = createProject('docs', 'module', [
  ...pack('.'),
  ...[...LIBRARIES, ...IMPORTED].map(locked),
  ...RECIPE_PACKAGES,
  '@types/jest@30',
  OLDEST_TYPESCRIPT,
]);

const docs = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const files = [];
linkRecipes(project);
for (const page of ['README.md', ...docs.map((name) => `docs/${name}`)]) {
  const samples = samplesOf(page, 'ts');
  writeFiles(join(project, page), samples);
  if ('src/api.ts' in samples) generateClient(project, page);
  files.push(...Object.keys(samples).map((name) => `${page}/${name}`));
}
for (const system of MODULE_SYSTEMS) compile(project, files, { ...OPTIONS, ...system });
for (const page of ['docs/tutorial.md', 'docs/recipes.md']) expectNoCast(project, page);
runRecipes(project);
if (!process.exitCode) console.log(`${files.length} samples compile.`);
