import { relative } from 'node:path';
import type { Route } from '@samewise/contract/internal';
import { type HandlerSpec, parameterNames } from '@samewise/core/internal';
import { normalize } from '@samewise/schema/internal';
import type { RouteFile } from './route-files.js';
import { type Place, placesOf } from './segments.js';

/** A route that Next.js serves from a file. */
export interface FileRoute extends Route {
  file: string;
  /** Whether its handler stands alone, and not in an API. */
  isLone: boolean;
  /** The export that has its type, and the keys that lead from that to its handler. */
  origin: Origin;
}

export interface Origin {
  file: string;
  keys: string[];
}

export function warn(file: string, message: string): void {
  console.warn(`${relative('', file)}: ${message}`);
}

/** The routes of a handler that stands alone. The module of each is its whole path. */
export function loneRoutes(
  { file, segments }: RouteFile,
  method: string,
  spec: HandlerSpec,
  origin: Origin,
): FileRoute[] {
  const [whole, ...shorter] = placesOf(segments) as [Place, ...Place[]];
  const error = errorIn(spec, method, whole);
  if (error) {
    warn(file, `${method} is left out, since ${error}.`);
    return [];
  }
  const { route } = spec.options;
  // A declared route may leave out a prefix.
  if (route && (spec.route.method !== method || !`${whole.path}/`.endsWith(tail(spec)))) {
    warn(file, `its handler says ${route}, but Next.js serves it as ${method} ${whole.path}.`);
  }
  const isGenerator = Object.prototype.toString.call(spec.options.handle).includes('Generator');
  const isStream = isGenerator || spec.schemas.iteration !== undefined;
  const places = [whole, ...shorter.filter((place) => !errorIn(spec, method, place))];
  return places.map(({ path, keys }) => {
    const route = { module: keys, name: method, method, path, spec, isStream };
    return { ...route, file, isLone: true, origin };
  });
}

function tail({ route }: HandlerSpec): string {
  return route.path === '/' ? '/' : `${route.path}/`;
}

/** Why no request to a path could pass a handler's schemas, if none could. */
function errorIn(spec: HandlerSpec, method: string, { path }: Place): string | undefined {
  const { body, params } = spec.schemas;
  if (body && (method === 'GET' || method === 'HEAD'))
    return `it has a body schema, and a ${method} has no body`;
  if (!params) return undefined;
  const { members } = normalize(params.explain().schema, { isReading: true });
  const names = parameterNames(path);
  const extra = members.find(({ name, isRequired }) => isRequired && !names.includes(name));
  if (extra) return `its params schema requires "${extra.name}", which is not in ${path}`;

  // Only a handler whose own route has the wildcard joins the segments.
  const rest = members.find(({ name }) => path.endsWith(`{${name}*}`));
  const takesText = rest?.form.alternatives.every(({ kind }) => kind === 'string');
  if (!takesText || spec.route.path.endsWith('*}')) return undefined;
  return `Next.js gives "${rest?.name}" as a list. Take a list in params, or add route: '${method} ${path}'`;
}
