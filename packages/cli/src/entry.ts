import { basename, relative } from 'node:path';
import { type Api, apiOf, isApi } from './api.js';
import { UsageError } from './failure.js';
import { load } from './load.js';
import { loadRoutes } from './next/load-routes.js';
import { isFolder } from './next/routers.js';
import { routesType } from './next/routes-type.js';
import { type ApiType, exportedType } from './sources.js';

export interface Entry {
  api: Api;
  /** The API's type, for a module in some folder. */
  typeIn(folder: string): ApiType;
}

/** Imports the module that holds an API, or makes one API of a folder of Next.js routes. */
export async function loadEntry(entry: string): Promise<Entry> {
  if (isFolder(entry)) {
    const routes = await loadRoutes(entry);
    return { api: apiOf(routes), typeIn: (folder) => routesType(routes, folder) };
  }
  const module = await load(entry);
  const name = (['default', 'api'] as const).find((key) => isApi(module[key]));
  if (name)
    return { api: module[name] as Api, typeIn: (folder) => exportedType(entry, name, folder) };
  const found = Object.keys(module).join(', ') || 'nothing';
  const advice = /^route\.[jt]sx?$/.test(basename(entry))
    ? 'For Next.js routes, name their folder, such as src/app.'
    : 'Export what createApi() gives, as the default or as "api".';
  throw new UsageError(`${relative('', entry)} exports ${found}, but no API. ${advice}`);
}
