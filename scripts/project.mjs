// Projects outside the checkout, which install Samewise as a user does.
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT, run } from './run.mjs';

/** The peers of the root package. */
export const LIBRARIES = Object.keys(readJSON('package.json').peerDependencies);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'samewise-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/**
 * Packs what was last built, and gives the tarballs.
 * @param {string[]} folders Such as `packages/zod`, or `.` for the root package.
 * @returns {string[]}
 */
export function pack(...folders) {
  const destination = mkdtempSync(join(scratch, 'packed-'));
  const flags = ['--silent', '--ignore-scripts', '--pack-destination', destination];
  run('npm', ['pack', ...flags, ...folders.map((folder) => join(ROOT, folder))]);
  return readdirSync(destination).map((file) => join(destination, file));
}

/**
 * @param {string} name
 * @returns {string}
 */
export function emptyFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/**
 * Makes a project with some packages, and gives its folder.
 * @param {string} name
 * @param {'module' | 'commonjs'} type
 * @param {string[]} packages
 * @returns {string}
 */
export function createProject(name, type, packages) {
  const project = emptyFolder(name);
  // npm makes a package CommonJS by saying nothing.
  const manifest = type === 'module' ? { private: true, type } : { private: true };
  writeFiles(project, { 'package.json': JSON.stringify(manifest) });
  install(project, packages);
  return project;
}

/**
 * A plain `npm install`, which pins what it adds.
 * @param {string} project
 * @param {string[]} packages
 * @returns {void}
 */
export function install(project, packages) {
  const flags = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', '--save-exact'];
  run('npm', ['install', ...flags, ...packages], project);
}

/**
 * Writes the client of `src/api.ts` to `src/generated`, with the project's own Samewise.
 * @param {string} project
 * @param {string} [folder] The one that holds `src`.
 * @returns {void}
 */
export function generateClient(project, folder = '.') {
  const command = join(project, 'node_modules/samewise/dist/cli/bin.js');
  run('node', [command, 'generate', 'src/api.ts', '--out', 'src/generated'], join(project, folder));
}

/**
 * @param {string} folder
 * @param {Record<string, string>} files Contents by path.
 * @returns {void}
 */
export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/**
 * The files in a folder of the checkout, by name.
 * @param {string} folder
 * @returns {Record<string, string>}
 */
export function readFiles(folder) {
  const names = readdirSync(join(ROOT, folder));
  return Object.fromEntries(names.map((name) => [name, read(join(folder, name))]));
}

/**
 * A package at the version in the checkout's lockfile, as `npm install` takes it.
 * @param {string} name
 * @returns {string}
 */
export function locked(name) {
  return `${name}@${readJSON('package-lock.json').packages[`node_modules/${name}`].version}`;
}

/**
 * The code blocks of one language on a page, by name.
 * @param {string} page
 * @param {string} language
 * @returns {Record<string, string>}
 */
export function samplesOf(page, language) {
  const blocks = blocksOf(page).filter((block) => block.language === language);
  return Object.fromEntries(blocks.map(({ name, code }) => [name, code]));
}

/**
 * The code blocks of a page, in order. A first line such as `// api.ts` names one.
 * @param {string} page
 * @returns {{ language: string, name: string, code: string }[]}
 */
export function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const name = /^\/\/ (\S+\.\w+)\n/.exec(code)?.[1] ?? `line-${line}.${language}`;
    return { language, name, code };
  });
}

/**
 * @param {string} path
 * @returns {string}
 */
function read(path) {
  return readFileSync(join(ROOT, path), 'utf8');
}

/** @param {string} path */
function readJSON(path) {
  return JSON.parse(read(path));
}
