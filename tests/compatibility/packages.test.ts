import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const urlOf = (path) => new URL(`../../${path}`, import.meta.url);
const read = (path) => readFileSync(urlOf(path), 'utf8');
const manifestOf = (folder) => JSON.parse(read(`${folder}/package.json`));
const root = manifestOf('.');
const folders = [
  ...readdirSync(urlOf('packages')).map((name) => `packages/${name}`),
  'conformance',
];

test('the public exports, types too, are those of the snapshot', async () => {
  const entries = Object.entries(root.exports).filter(([, target]) => target.types);
  const lines = entries.flatMap(([subpath, { types }]) => {
    const declarations = read(types);
    expect(declarations).not.toContain('export *');
    const listed = [...declarations.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(
      ([, names]) => names.split(','),
    );
    const declared = [...declarations.matchAll(/^export (?:declare )?\w+ (\w+)/gm)].map(
      ([, name]) => name,
    );
    const names = [...listed, ...declared].flatMap((name) => /\w+$/.exec(name.trim()) ?? []);
    return names.sort().map((name) => `samewise${subpath.slice(1)} ${name}\n`);
  });
  // A line may be added. One that is removed breaks a program.
  await expect(lines.join('')).toMatchFileSnapshot('exports.txt');
});

test.each(['dependencies', 'peerDependencies'])("the root repeats its packages' %s", (field) => {
  const all = folders.flatMap((folder) => Object.entries(manifestOf(folder)[field] ?? {}));
  const outside = all.filter(([name]) => !name.startsWith('@samewise/'));
  expect(root[field]).toEqual(Object.fromEntries(outside));
});

test.each(folders)(
  '%s imports only what it declares, and only the command line, the SDK writer and the Node host use Node',
  (folder) => {
    const { dependencies = {}, peerDependencies = {} } = manifestOf(folder);
    const code = readdirSync(urlOf(`${folder}/dist`), { recursive: true })
      .filter((file) => file.endsWith('.js'))
      .map((file) => read(`${folder}/dist/${file}`))
      .join('\n');
    const imported = [
      ...code.matchAll(
        /^(?:import |(?:import|export|\}).* from )['"](node:|@[\w-]+\/[\w-]+|[\w-]+)/gm,
      ),
    ].map(([, name]) => name);
    const allowed = [
      ...Object.keys({ ...dependencies, ...peerDependencies }),
      ...(['packages/cli', 'packages/sdk', 'packages/node'].includes(folder) ? ['node:'] : []),
    ];
    expect(imported.filter((name) => !allowed.includes(name))).toEqual([]);
  },
);

test('the packages share at most 61 private names', () => {
  const names = folders
    .filter((folder) => manifestOf(folder).exports['./internal'])
    .flatMap((folder) => {
      const source = read(`${folder}/src/internal.ts`);
      expect(source).not.toContain('export *');
      return [...source.matchAll(/\{([^}]*)\}/g)].flatMap(([, list]) =>
        list.match(/\w+(?=\s*(?:,|$))/g),
      );
    });
  expect(names).toContain('normalize');
  expect(names.length).toBeLessThanOrEqual(61);
});
