// Builds every package, and copies each under the root's `dist`: a git URL installs the root alone.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { ROOT, run } from './run.mjs';

const DIST = join(ROOT, 'dist');
/** An import or an export of a package. No other text is touched. */
const IMPORT = /(\bfrom |^import |\bimport\()(['"])(@[\w/-]+)\2/gm;
/** Code and its types, and the runtimes that `sdk` writes out. */
const SHIPPED = /\.(?:c?js|d\.c?ts|json|py|rs)$/;

run('turbo', ['run', 'build', '--log-order=grouped', '--output-logs=errors-only']);

rmSync(DIST, { recursive: true, force: true });
const packages = readdirSync(join(ROOT, 'packages')).map((name) => [name, `packages/${name}`]);
for (const [name, folder] of [...packages, ['conformance', 'conformance']]) {
  const source = join(ROOT, folder, 'dist');
  for (const file of readdirSync(source, { recursive: true, encoding: 'utf8' })) {
    if (SHIPPED.test(file)) copy(join(source, file), posix.join(name, ...file.split(sep)));
  }
}

/**
 * Copies a file, with its imports of what is in `dist` made relative.
 * @param {string} from
 * @param {string} to A path inside `dist`.
 * @returns {void}
 */
function copy(from, to) {
  const code = readFileSync(from, 'utf8').replace(IMPORT, (whole, lead, quote, specifier) => {
    const [scope, name, entry = 'index'] = specifier.split('/');
    if (scope !== '@samewise') return whole;
    const path = posix.relative(`/${posix.dirname(to)}`, `/${name}/${entry}.js`);
    return `${lead}${quote}${path.startsWith('.') ? path : `./${path}`}${quote}`;
  });
  mkdirSync(dirname(join(DIST, to)), { recursive: true });
  writeFileSync(join(DIST, to), code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
}
