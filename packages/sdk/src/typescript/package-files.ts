import type { Files, Settings } from '../language.js';
import type { Entry } from './entries.js';

/** The `package.json` of a package, and the one that marks its CommonJS folder. */
export function packageFilesOf(settings: Settings, entries: Entry[]): Files {
  const { name, version, description, license } = settings;
  const modules = entries.filter(({ subpath }) => subpath);
  const conditionsOf = (folder: string, { file }: Entry): object => ({
    types: `./${folder}/${file}.d.ts`,
    default: `./${folder}/${file}.js`,
  });
  const exported = entries.map((entry) => [
    entry.subpath ? `./${entry.subpath}` : '.',
    { import: conditionsOf('esm', entry), require: conditionsOf('cjs', entry) },
  ]);
  const typesBySubpath = modules.map(({ subpath, file }) => [subpath, [`./cjs/${file}.d.ts`]]);
  const manifest = {
    name,
    version,
    description,
    license,
    type: 'module',
    sideEffects: false,
    engines: { node: '>=20.3' },
    exports: { ...Object.fromEntries(exported), './package.json': './package.json' },
    // These three are for the tools that do not read `exports`.
    main: './cjs/index.js',
    types: './cjs/index.d.ts',
    typesVersions: { '*': Object.fromEntries(typesBySubpath) },
    files: ['cjs', 'esm'],
  };
  return {
    'package.json': jsonOf(manifest),
    'cjs/package.json': jsonOf({ type: 'commonjs', sideEffects: false }),
  };
}

function jsonOf(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
