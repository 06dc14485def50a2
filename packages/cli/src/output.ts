import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { UsageError } from './failure.js';

/** Contents by path inside a folder. */
export type Files = Record<string, string>;

/** The first line of each generated source. */
export const BANNER = '// Written by `samewise generate`. Do not edit.';

/** What it takes to bring a folder up to date. */
export interface Change {
  folder: string;
  /** The files that are stale. None where the folder is up to date. */
  names: string[];
  /** The files that it no longer needs. A change that has any also has `names`. */
  obsolete?: string[];
  /** Throws if applying it would lose the user's own work. */
  verify(): void;
  apply(): void;
  /** A sentence on what the folder holds. */
  remark?: string;
}

const MOST_NAMES = 6;

/** Applies some changes, or with `onlyChecks` names their files. Gives the exit code. */
export function applyChanges(
  all: Change[],
  { out, command, onlyChecks }: { out: string; command: string; onlyChecks: boolean },
): number {
  const changes = all.filter(({ names }) => names.length > 0);
  const shown = (folder: string): string => relative('', folder) || '.';
  const say = (sentence: string, remark?: string): void =>
    console.log(remark ? `${sentence} ${remark}` : sentence);
  if (changes.length === 0) {
    say(`${shown(out)} is up to date.`, all.find(({ folder }) => folder === out)?.remark);
    return 0;
  }
  if (onlyChecks) {
    for (const { folder, names } of changes)
      console.error(`Stale in ${shown(folder)}: ${listOf(names)}. Run samewise ${command}.`);
    return 1;
  }
  for (const { verify } of changes) verify();
  for (const { folder, names, obsolete = [], apply, remark } of changes) {
    apply();
    const removed = obsolete.length > 0 ? `, and removed ${listOf(obsolete)}` : '';
    say(`Wrote ${listOf(names)} in ${shown(folder)}${removed}.`, remark);
  }
  return 0;
}

function listOf(names: string[]): string {
  return names.length > MOST_NAMES ? `${names.length} files` : names.join(', ');
}

/** The change of a folder that the user may keep other files in. */
export function planFolder(folder: string, files: Files): Change {
  const stale = staleFiles(folder, files);
  return {
    folder,
    names: Object.keys(stale),
    verify: () => expectOwnFolder(folder, files),
    apply: () => writeFiles(folder, stale),
  };
}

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
function expectOwnFolder(folder: string, files: Files): void {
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
  const draft = (name: string): string =>
    join(folder, dirname(name), `.${basename(name)}.${process.pid}.tmp`);
  for (const name of Object.keys(files)) mkdirSync(dirname(draft(name)), { recursive: true });
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(draft(name), text);
    for (const name of Object.keys(files)) renameSync(draft(name), join(folder, name));
  } finally {
    for (const name of Object.keys(files)) rmSync(draft(name), { force: true });
  }
}

export function asJSON(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** A file's text, unless there is no such file. */
export function read(folder: string, name: string): string | undefined {
  try {
    return readFileSync(join(folder, name), 'utf8');
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(code)) return undefined;
    throw error;
  }
}
