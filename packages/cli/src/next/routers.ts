import { existsSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** A folder in which Next.js looks for routes. */
export interface Router {
  kind: 'app' | 'pages';
  /** Where its URLs start. */
  root: string;
}

const KINDS = ['app', 'pages'] as const;
const PROJECT_FILES = ['package.json', 'next.config.js', 'next.config.mjs', 'next.config.ts'];

/** The router that a folder is part of, or else those that it holds. */
export function routersOf(folder: string): Router[] {
  let root = projectOf(folder);
  // Only inside the project, which may itself be in a folder named `app`.
  for (const name of relative(root, folder).split(sep)) {
    root = join(root, name);
    if (name === 'app' || name === 'pages') return [{ kind: name, root }];
  }
  return KINDS.flatMap((kind) => {
    const found = routerFolder(folder, kind);
    return found ? [{ kind, root: found }] : [];
  });
}

/** Next.js ignores `src/app` where there is an `app`, and so for `pages`. */
export function routerFolder(project: string, kind: Router['kind']): string | undefined {
  return [join(project, kind), join(project, 'src', kind)].find(isFolder);
}

/** The nearest folder that is a project's own, or else the working folder. */
export function projectOf(folder: string): string {
  if (PROJECT_FILES.some((name) => existsSync(join(folder, name)))) return folder;
  return dirname(folder) === folder ? process.cwd() : projectOf(dirname(folder));
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}
