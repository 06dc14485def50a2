import { existsSync, lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { CONFIG_FILE } from '../config.js';
import { UsageError } from '../failure.js';
import { specifierOf } from '../spelling.js';
import { type Host, nextHost, nodeHost } from './hosts.js';
import { type PackageFile, readPackageFile } from './package-file.js';
import { apiSource, configSource, LIBRARIES, type Library } from './templates.js';

const SCOPED_PACKAGES = ['client', 'ajv-client', 'node', 'openapi', 'server'];

/** By lockfile. With none of these, it is npm. */
const PACKAGE_MANAGERS = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun' };

/** Writes those parts of a starter that a project lacks, and gives the exit code. */
export function init(folder: string): number {
  const project = resolve(folder);
  expectFolders(join(project, 'src'));
  const packageFile = readPackageFile(join(project, 'package.json'));
  const { dependencies } = packageFile;
  const libraries = Object.keys(LIBRARIES) as Library[];
  const library = libraries.find((name) => dependencies.has(name)) ?? 'zod';
  const isScoped = dependencies.has('@samewise/cli') && !dependencies.has('samewise');
  const scope = isScoped ? '@samewise' : 'samewise';
  const host = dependencies.has('next') ? nextHost(project) : nodeHost(project);
  expectFolders(dirname(host.file));

  // First, since it decides how an import is spelt.
  create(join(project, 'tsconfig.json'), host.tsconfig);
  const api = join(project, 'src/api.ts');
  create(api, apiSource(scope, library));
  if (host.rival) {
    console.log(`Kept ${relative('', host.rival)}, a catch-all route. Serve src/api.ts from it.`);
  } else {
    create(host.file, host.source(scope, specifierOf(api, dirname(host.file))));
  }
  create(join(project, CONFIG_FILE), configSource(scope));
  addScripts(join(project, 'package.json'), packageFile, host);

  const scoped = [...SCOPED_PACKAGES, library].map((name) => `@samewise/${name}`);
  // Samewise is not published, so a registry may give someone else's package under its names.
  const own = (isScoped ? scoped : ['samewise']).filter((name) => !dependencies.has(name));
  if (own.length > 0) console.log(`\nInstall ${own.join(', ')} from a clone, as its README says.`);
  const steps = nextSteps(project, packageFile, host, [library]);
  console.log(`\nNext:\n${steps.map((step) => `  ${step}\n`).join('')}`);
  console.log('The docs page is then at http://localhost:3000/api/docs.');
  return 0;
}

/** Throws if a file stands where a folder, or one above it, must be made. */
function expectFolders(folder: string): void {
  if (!existsSync(folder)) expectFolders(dirname(folder));
  else if (!statSync(folder).isDirectory())
    throw new UsageError(`${relative('', folder)} is a file, not a folder.`);
}

function create(file: string, text: string): void {
  if (lstatSync(file, { throwIfNoEntry: false })) {
    console.log(`Kept ${relative('', file)}, which exists.`);
    return;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: 'wx' });
  console.log(`Wrote ${relative('', file)}.`);
}

function addScripts(file: string, { isNew, scripts, withScripts }: PackageFile, host: Host): void {
  const added: Record<string, string> = {};
  for (const [name, command] of Object.entries({
    generate: 'samewise generate',
    ...host.scripts,
  })) {
    if (!Object.hasOwn(scripts, name)) added[name] = command;
    else if (scripts[name] === command) console.log(`Kept the script "${name}".`);
    else console.log(`Kept the script "${name}". The starter's would be: ${command}`);
  }
  const names = Object.keys(added).map((name) => `"${name}"`);
  if (names.length === 0) return;
  writeFileSync(file, withScripts(added));
  const action = isNew ? 'Wrote' : 'Added to';
  console.log(`${action} ${relative('', file)}: the scripts ${names.join(', ')}.`);
}

function nextSteps(
  project: string,
  { dependencies, scripts }: PackageFile,
  host: Host,
  needed: string[],
): string[] {
  const managers = Object.entries(PACKAGE_MANAGERS);
  const manager = managers.find(([lockfile]) => existsSync(join(project, lockfile)))?.[1] ?? 'npm';
  const install = manager === 'npm' ? 'npm install' : `${manager} add`;
  const lacking = (names: string[]): string =>
    names.filter((name) => !dependencies.has(name)).join(' ');
  const folder = relative('', project);
  const hasOtherDev = Object.hasOwn(scripts, 'dev') && scripts.dev !== host.scripts.dev;

  const steps: string[] = [];
  if (folder) steps.push(`cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`);
  if (lacking(needed)) steps.push(`${install} ${lacking(needed)}`);
  if (lacking(host.devDependencies)) steps.push(`${install} -D ${lacking(host.devDependencies)}`);
  steps.push(hasOtherDev ? `npx ${host.scripts.dev}` : `${manager} run dev`);
  return steps;
}
