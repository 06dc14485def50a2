import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { ROUTES, type Route } from '@samewise/contract/internal';
import { specOf } from '@samewise/core/internal';
import { type Api, isApi } from '../api.js';
import { NoRoutesError, UsageError } from '../failure.js';
import { type Exports, withLoader } from '../load.js';
import { type ExportIndex, indexExports } from './exports.js';
import { type FileRoute, loneRoutes, type Origin, warn } from './file-route.js';
import { withShortNames } from './names.js';
import { findRouteFiles, type RouteFile } from './route-files.js';
import { projectOf } from './routers.js';
import { errorInSegments, ownerOf, placesOf } from './segments.js';

/** What `toNodeHandler` returns holds its API or handler under this key, and its type under `~served`. */
const SERVED = Symbol.for('samewise.served');

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

/** An API that a file serves, for one method or for all. */
interface Serving {
  api: Api;
  origin: Origin;
  file: string;
  method: string | undefined;
}

/** Imports the Next.js route files of a folder, and gives the routes of their handlers and APIs. */
export async function loadRoutes(folder: string): Promise<FileRoute[]> {
  const files = findRouteFiles(folder).filter(({ file, segments }) => {
    const error = errorInSegments(segments);
    if (error) warn(file, `it is left out, since ${error}.`);
    return !error;
  });
  expectOwnPaths(files);
  loadEnvironment(projectOf(folder));
  const modules = await withLoader(folder, async (importFile) => {
    const loaded = new Map<RouteFile, Exports>();
    for (const file of files) loaded.set(file, await importFile(file.file).catch(blame(file)));
    return loaded;
  });
  const index = await indexExports(folder);

  const routes: FileRoute[] = [];
  const servings: Serving[] = [];
  for (const [file, exports] of modules) {
    const names = file.kind === 'app' ? METHODS.filter((name) => name in exports) : ['default'];
    const others: string[] = [];
    for (const name of names) {
      const method = file.kind === 'app' ? name : undefined;
      const { value, origin } = servedBy(exports[name], { file: file.file, keys: [name] }, index);
      // The Pages Router cannot run a Fetch handler as it stands.
      const spec = method || value !== exports[name] ? specOf(value) : undefined;
      const implied = spec?.route.method || (spec?.schemas.body ? 'POST' : 'GET');
      if (spec) routes.push(...loneRoutes(file, method ?? implied, spec, origin));
      else if (isApi(value)) servings.push({ api: value, origin, file: file.file, method });
      else others.push(name);
    }
    if (others.length > 0) warn(file.file, describeOthers(file, others));
    for (const name of file.kind === 'app' ? misnamedHandlers(exports) : [])
      warn(file.file, `${name} is left out, since Next.js serves only exports named as GET is.`);
  }
  routes.push(...apiRoutes(servings, files));
  if (routes.length > 0) return withShortNames(routes);
  throw new NoRoutesError(
    `${relative('', folder) || '.'} has no route file that exports a wrapped handler, such as withZod gives.`,
  );
}

function misnamedHandlers(exports: Exports): string[] {
  const served = METHODS.map((method) => exports[method]);
  return Object.keys(exports).filter(
    (name) => specOf(exports[name]) && !served.includes(exports[name]),
  );
}

/** The handler or API behind an export of a route file, and where its type is. */
function servedBy(
  exported: unknown,
  own: Origin,
  index: ExportIndex,
): { value: unknown; origin: Origin } {
  if (specOf(exported)) return { value: exported, origin: own };
  const served: unknown = Object(exported)[SERVED];
  const fallback = {
    value: served ?? exported,
    origin: { ...own, keys: [...own.keys, '~served'] },
  };
  return index.get(served ?? exported) ?? fallback;
}

/** The routes of APIs that Next.js lets a request reach. */
function apiRoutes(servings: Serving[], files: RouteFile[]): FileRoute[] {
  const apis = new Map(servings.map((serving) => [serving.api, serving]));
  return [...apis.values()].flatMap(({ api, origin, file }) => {
    const { prefix, routes } = api[ROUTES];
    return routes.flatMap((route: Route) => {
      const path = `${prefix}${route.path}`.replace(/(?<=.)\/$/, '');
      const owner = ownerOf(path, files)?.file;
      const isReached = servings.some(
        (each) =>
          each.api === api && each.file === owner && (each.method ?? route.method) === route.method,
      );
      const keys = [...origin.keys, '~modules', ...route.module, route.name];
      if (isReached) return { ...route, path, file, isLone: false, origin: { ...origin, keys } };
      const reason = owner
        ? `Next.js gives it to ${relative('', owner)}, which does not export that API's ${route.method}`
        : 'no route file has that path';
      warn(file, `${route.method} ${path} is left out, since ${reason}.`);
      return [];
    });
  });
}

function describeOthers({ kind }: RouteFile, names: string[]): string {
  if (kind === 'pages')
    return 'its default export is left out, since toNodeHandler did not make it.';
  const subject = names.length > 1 ? `${names.join(', ')} are` : `${names[0]} is`;
  return `${subject} left out. Export a wrapped handler, as withZod gives, or a method of an API that some module exports.`;
}

/** Next.js refuses these too. */
function expectOwnPaths(files: RouteFile[]): void {
  const owners = new Map<string, string>();
  for (const { file, segments } of files) {
    for (const { path } of placesOf(segments)) {
      const pattern = path.replace(/\{[^}*]*/g, '{');
      const rival = owners.get(pattern);
      if (rival)
        throw new UsageError(
          `${relative('', rival)} and ${relative('', file)} both serve ${path}.`,
        );
      owners.set(pattern, file);
    }
  }
}

/** A route file may need the `.env` files as it loads, so the project's Next.js reads them. */
function loadEnvironment(project: string): void {
  let next: string;
  try {
    next = createRequire(join(project, 'package.json')).resolve('next/package.json');
  } catch {
    return;
  }
  createRequire(next)('@next/env').loadEnvConfig(project, process.env.NODE_ENV !== 'production');
}

/** The stack of an error may not show which of many route files led to it. */
function blame({ file }: RouteFile): (error: unknown) => never {
  return (error) => {
    warn(file, 'it could not be imported.');
    throw error;
  };
}
