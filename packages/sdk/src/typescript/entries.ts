import type { Module } from '../model/model.js';
import { identifiersOf, snakeCase, takeName } from '../model/names.js';

/** A module, as a file of the package that can be imported alone. */
export interface Entry {
  module: Module;
  /** With no extension, such as `index` or `modules/admin-files`. */
  file: string;
  /** What follows the package's name, such as `admin/files`. The whole client's is empty. */
  subpath: string;
  children: Entry[];
}

/** Windows keeps these for its devices. */
const DEVICES = [
  'con',
  'prn',
  'aux',
  'nul',
  ...[...'0123456789'].flatMap((n) => [`com${n}`, `lpt${n}`]),
];
const LONGEST_NAME = 60;

/** The whole client first, and then each module. No two files differ in case alone. */
export function entriesOf(root: Module): Entry[] {
  const files = new Set(DEVICES);

  function entryOf(module: Module, segments: string[]): Entry {
    const keys = module.modules.map(({ path }) => path.at(-1) as string);
    const names = identifiersOf(keys, segmentOf, { reserved: ['node_modules'], separator: '-' });
    const isRoot = module === root;
    return {
      module,
      file: isRoot ? 'index' : `modules/${takeName(kebabCase(segments.join(' ')), files, '-')}`,
      subpath: segments.join('/'),
      children: module.modules.map((child, at) =>
        entryOf(child, [...segments, names[at] as string]),
      ),
    };
  }

  const withChildren = (entry: Entry): Entry[] => [entry, ...entry.children.flatMap(withChildren)];
  return withChildren(entryOf(root, []));
}

/** A key stays as it is, unless an import would read something into it. */
function segmentOf(key: string): string {
  return /^[\w-]+$/.test(key) && key !== '__proto__' ? key : kebabCase(key);
}

function kebabCase(name: string): string {
  return snakeCase(name).replaceAll('_', '-').slice(0, LONGEST_NAME) || 'module';
}
