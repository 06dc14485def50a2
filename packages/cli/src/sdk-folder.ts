import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { UsageError } from './failure.js';
import { asJSON, type Change, type Files, read, staleFiles, writeFiles } from './output.js';

/** Lists what was written in a package's folder. All else there is the user's. */
const RECORD = '.samewise-sdk.json';

/** A path that stays inside its folder. */
const INSIDE = /^(?!(?:.*\/)?\.{0,2}(?:\/|$))[^\\:\0]+$/;

/** What it takes to bring a package's folder up to date, with the files that it no longer needs removed. */
export function planPackage(folder: string, lang: string, own: Files): Change {
  const files = { ...own, [RECORD]: asJSON({ version: 1, lang, files: Object.keys(own).sort() }) };
  const stale = staleFiles(folder, files);
  const record = readRecord(folder);
  const written = record?.files;
  const obsolete = (written ?? []).filter(
    (name) => !Object.hasOwn(files, name) && existsSync(join(folder, name)),
  );

  function verify(): void {
    if (!written && existsSync(folder) && readdirSync(folder).length > 0) {
      throw new UsageError(
        `${relative('', folder) || '.'} holds files that samewise sdk did not write. Choose a folder that is new or empty.`,
      );
    }
    if (record && record.lang !== lang) {
      throw new UsageError(
        `${relative('', folder) || '.'} holds a package in another language. Choose another folder, or empty it.`,
      );
    }
    // Where names have no case, a file that only changes its case exists already.
    const ours = new Set([RECORD, ...(written ?? [])].map((name) => name.toLowerCase()));
    const foreign = Object.keys(stale).find(
      (name) => !ours.has(name.toLowerCase()) && existsSync(join(folder, name)),
    );
    if (foreign === undefined) return;
    const file = relative('', join(folder, foreign));
    throw new UsageError(`${file} was not generated, and would be lost. Move it away.`);
  }

  function apply(): void {
    for (const name of obsolete) remove(folder, name);
    // Where names have no case, that may have removed a file which looked current.
    writeFiles(folder, staleFiles(folder, files));
  }

  return { folder, names: Object.keys(stale), obsolete, verify, apply };
}

function readRecord(folder: string): { lang: unknown; files: string[] } | undefined {
  const text = read(folder, RECORD);
  if (text === undefined) return undefined;
  try {
    const { lang, files } = JSON.parse(text);
    if (files.every((name: unknown) => typeof name === 'string' && INSIDE.test(name)))
      return { lang, files };
  } catch {
    // It is told below, as any other damage is.
  }
  const file = relative('', join(folder, RECORD));
  throw new UsageError(`${file} is damaged. Restore it, or empty its folder.`);
}

/** Removes a file, and each folder that this leaves empty. */
function remove(folder: string, name: string): void {
  rmSync(join(folder, name));
  for (let parent = dirname(name); parent !== '.'; parent = dirname(parent)) {
    if (readdirSync(join(folder, parent)).length > 0) return;
    rmdirSync(join(folder, parent));
  }
}
