// Gathers the TypeScript runtime and all that it imports from other packages into one JSON file:
// its sources, and those compiled. So a client package is written with no compiler at hand.
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';

const PACKAGES = new URL('..', import.meta.url);
const RUNTIME = 'sdk/src/typescript/runtime/';
const ENTRIES = ['index', 'checks', 'steps'];

/** An import or a re-export, with its keywords, its names and its specifier. */
const IMPORT = /^((?:import|export)(?: type)?) (\{[^}]*\}|\*(?: as \w+)?) from '([^']+)';$/gm;
/** The DOM's types have these, and Node's do not. */
const DOM_TYPES = ['BlobPart', 'BodyInit', 'HeadersInit'];

const sources = gatherSources();
const folder = mkdtempSync(join(tmpdir(), 'samewise-runtime-'));
try {
  for (const [path, text] of Object.entries(sources)) write(join(folder, 'src', path), text);
  compile('commonjs', 'cjs');
  compile('module', 'esm');
  const namesOf = async (file) => Object.keys(await import(pathToFileURL(join(folder, file))));
  const runtime = {
    sources,
    esm: collect('esm', ENTRIES, '.js'),
    cjs: collect('cjs', ENTRIES, '.js'),
    declarations: collect('esm', ['index'], '.d.ts'),
    checks: await namesOf('esm/checks.js'),
    steps: await namesOf('esm/steps.js'),
  };
  writeFileSync(new URL('dist/typescript/runtime.json', import.meta.url), JSON.stringify(runtime));
} finally {
  rmSync(folder, { recursive: true, force: true });
}

/** The entries and all that they import, by their paths in the runtime that is shipped. */
function gatherSources() {
  const files = new Set([...ENTRIES, 'platform'].map((name) => `${RUNTIME}${name}.ts`));
  const gathered = {};
  // A set's iterator also meets what is added on the way.
  for (const file of files) {
    const link = (target) => {
      files.add(target);
      const path = posix.relative(`/${posix.dirname(placeOf(file))}`, `/${placeOf(target)}`);
      return `${path.startsWith('.') ? '' : './'}${path.replace(/\.ts$/, '.js')}`;
    };
    const text = read(file).replace(IMPORT, (_, keywords, names, specifier) =>
      originsOf(file, names, specifier)
        .map(([target, taken]) => `${keywords} ${taken} from '${link(target)}';`)
        .join('\n'),
    );
    const words = text.replace(/\/\*.*?\*\/|\/\/ [^\n]*/gs, '').split(/\W+/);
    const missing = DOM_TYPES.filter((name) => !file.startsWith(RUNTIME) && words.includes(name));
    const types = `import type { ${missing.join(', ')} } from '${link(`${RUNTIME}platform.ts`)}';\n`;
    gathered[placeOf(file)] = (missing.length > 0 ? types : '') + text;
  }
  return gathered;
}

function placeOf(file) {
  if (file.startsWith(RUNTIME)) return file.slice(RUNTIME.length);
  return `shared/${file.replace('/src/', '/')}`;
}

/** The files that an import takes its names from. A package's entry would bring in all of it. */
function originsOf(file, names, specifier) {
  if (specifier.startsWith('.')) return [[resolve(file, specifier), names]];
  const [, name, entry = 'index'] = /^@samewise\/([^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (!name) throw new Error(`${file} imports ${specifier}, which a client package cannot have.`);
  return names
    .slice(1, -1)
    .split(',')
    .flatMap((each) => each.trim() || [])
    .map((each) => [
      declarerOf(`${name}/src/${entry}.ts`, each.replace('type ', '')),
      `{ ${each} }`,
    ]);
}

function declarerOf(file, name) {
  const exports = [...read(file).matchAll(IMPORT)].filter(([line]) => line.startsWith('export'));
  const [, , , specifier] = exports.find(([, , names]) => names.split(/\W+/).includes(name)) ?? [];
  return specifier ? declarerOf(resolve(file, specifier), name) : file;
}

function resolve(file, specifier) {
  return posix.join(posix.dirname(file), specifier.replace(/\.js$/, '.ts'));
}

function compile(type, outDir) {
  const base = JSON.parse(read('../tsconfig.base.json')).compilerOptions;
  const compilerOptions = {
    ...base,
    verbatimModuleSyntax: false,
    exactOptionalPropertyTypes: true,
    newLine: 'lf',
    outDir,
  };
  write(join(folder, 'package.json'), JSON.stringify({ type }));
  write(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  execSync(`tsc -p "${folder}"`, { stdio: 'inherit' });
}

/** The compiled files that some entries lead to. A file of types alone has no code to ship. */
function collect(outDir, entries, extension) {
  const names = new Set(entries);
  const files = {};
  for (const name of names) {
    const text = readFileSync(join(folder, outDir, name + extension), 'utf8');
    files[name + extension] = text;
    for (const [, specifier] of text.matchAll(/(?:from |require\(|import\()['"](\..+?)\.js['"]/g))
      names.add(posix.join(posix.dirname(name), specifier));
  }
  return files;
}

function read(file) {
  return readFileSync(new URL(file, PACKAGES), 'utf8').replaceAll('\r\n', '\n');
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
