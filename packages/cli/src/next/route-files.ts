import { realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { UsageError } from '../failure.js';
import { listFolder } from '../load.js';
import { isFolder, type Router, routersOf } from './routers.js';

/** A file that Next.js serves as a route. */
export interface RouteFile {
  file: string;
  kind: Router['kind'];
  /** As folders spell them, such as `users` and `[id]`. */
  segments: string[];
}

/** Next.js's default `pageExtensions`. */
const EXTENSION = /(?<!\.d)\.[jt]sx?$/;

/** The route files in a folder: an `app` or `pages` folder, a part of one, or one that holds them. */
export function findRouteFiles(folder: string): RouteFile[] {
  const routers = routersOf(folder);
  if (routers.length === 0) {
    throw new UsageError(
      `${relative('', folder) || '.'} is a folder, but has no "app" or "pages" of Next.js. Name one of those, or the module of an API.`,
    );
  }
  return routers.flatMap(({ kind, root }) =>
    filesIn(folder.length > root.length ? folder : root, []).flatMap((file) => {
      const names = relative(root, file).replace(EXTENSION, '').split(sep);
      const segments = kind === 'app' ? appSegments(names) : pagesSegments(names);
      return segments ? [{ file, kind, segments }] : [];
    }),
  );
}

/** Next.js follows links. `parents` holds the real folders above, so that a loop of links ends. */
function filesIn(folder: string, parents: string[]): string[] {
  const real = realpathSync(folder);
  if (parents.includes(real)) return [];
  return listFolder(folder).flatMap((name) => {
    const path = join(folder, name);
    if (isFolder(path)) return filesIn(path, [...parents, real]);
    return EXTENSION.test(name) ? [path] : [];
  });
}

/** A `_private` folder has no routes, and a `(group)` or a `@slot` is no part of a URL. */
function appSegments(names: string[]): string[] | undefined {
  const folders = names.slice(0, -1);
  if (names.at(-1) !== 'route' || folders.some((name) => name.startsWith('_'))) return undefined;
  return folders
    .filter((name) => !/^\(.*\)$|^@/.test(name))
    .map((name) => name.replaceAll('%5F', '_'));
}

/** None of those is special in the Pages Router. */
function pagesSegments(names: string[]): string[] | undefined {
  if (names[0] !== 'api') return undefined;
  return names.at(-1) === 'index' ? names.slice(0, -1) : names;
}
