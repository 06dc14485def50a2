import type { Contract } from '@samewise/contract';

/** Contents by path, with `/` between folders. */
export type Files = Record<string, string>;

/** The options of a package, with their defaults filled in. */
export interface Settings {
  name: string;
  version: string;
  description: string;
  license?: string;
  baseUrl?: string;
  sourceOnly: boolean;
}

/** How a contract is written out in one language. */
export interface Language {
  /** Says what a package's name must be, if this one will not do. */
  findNameError(name: string): string | undefined;
  write(contract: Contract, settings: Settings): { files: Files; leftToServer: string[] };
}

/** The first line of each generated source, after the language's mark of a comment. */
export const BANNER = 'Written by `samewise sdk`. Do not edit.';

/** The same files, inside a folder. */
export function inFolder(folder: string, files: Files): Files {
  const moved = Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]);
  return Object.fromEntries(moved);
}
