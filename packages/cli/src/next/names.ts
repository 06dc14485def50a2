import { relative } from 'node:path';
import { UsageError } from '../failure.js';
import type { FileRoute } from './file-route.js';

/**
 * Shortens the module of each lone handler from its whole path: `/api/users` is `users`. Where two
 * would meet, neither keeps the short name, so that a new file never takes over another's calls.
 */
export function withShortNames(routes: FileRoute[]): FileRoute[] {
  const short = routes.map((route) =>
    route.isLone ? { ...route, module: shortModule(route.module) } : route,
  );
  const named = routes.map((route, index) => {
    const shortened = short[index] as FileRoute;
    if (!route.isLone || !rivalOf(shortened, short)) return shortened;
    return {
      ...route,
      module: route.module[0] === 'api' ? route.module : ['root', ...route.module],
    };
  });
  for (const route of named) {
    const rival = rivalOf(route, named);
    if (!rival) continue;
    throw new UsageError(
      `${relative('', route.file)} and ${relative('', rival.file)} both need client.${labelOf(route)}. Rename one.`,
    );
  }
  return named;
}

function shortModule(keys: string[]): string[] {
  const module = keys[0] === 'api' ? keys.slice(1) : keys;
  return module.length > 0 ? module : ['index'];
}

/** Another route of the same name, or one whose name is that of a module of the other. */
function rivalOf(route: FileRoute, all: FileRoute[]): FileRoute | undefined {
  const own = `${labelOf(route)}.`;
  return all.find((other) => {
    const label = `${labelOf(other)}.`;
    return other !== route && (label.startsWith(own) || own.startsWith(label));
  });
}

function labelOf({ module, name }: FileRoute): string {
  return [...module, name].join('.');
}
