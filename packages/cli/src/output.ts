import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UsageError } from './failure.js';

/** Contents by file name. */
export type Files = Record<string, string>;

/** The first line of each generated source. */
export const BANNER = '// Written by `samewise generate`. Do not edit.';

/** Those of some files that a folder lacks or holds otherwise. Git may have changed line ends. */
export function staleFiles(folder: string, files: Files): Files {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`${relative('', folder)} is a file, not a folder.`);
  }
  const isStale = ([name, text]: [string, string]): boolean =>
    read(folder, name)?.replaceAll('\r\n', '\n') !== text;
  return Object.fromEntries(Object.entries(files).filter(isStale));
}

/** Throws if writing would replace the user's own work, such as a web app's `manifest.json`. */
export function expectOwnFolder(folder: string, files: Files): void {
  const present = Object.keys(files).filter((name) => read(folder, name) !== undefined);
  const isOwn = (name: string): boolean =>
    read(folder, name)?.startsWith(BANNER) || read(folder, name) === files[name];
  // A folder that an older release wrote has no contract, so a file of that name may be the user's.
  const isForeignContract = read(folder, 'contract.json')?.includes('"operations"') === false;
  if (present.length === 0 || (present.some(isOwn) && !isForeignContract)) return;
  const file = relative(
    '',
    join(folder, isForeignContract ? 'contract.json' : (present[0] as string)),
  );
  throw new UsageError(`${file} was not generated, and would be lost. Choose another --out.`);
}

/** Replaces files so that a reader sees each one whole, and none changes unless all could be written. */
export function writeFiles(folder: string, files: Files): void {
  const draft = (name: string): string => join(folder, `.${name}.${process.pid}.tmp`);
  mkdirSync(folder, { recursive: true });
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(draft(name), text);
    for (const name of Object.keys(files)) renameSync(draft(name), join(folder, name));
  } finally {
    for (const name of Object.keys(files)) rmSync(draft(name), { force: true });
  }
}

function read(folder: string, name: string): string | undefined {
  try {
    return readFileSync(join(folder, name), 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
