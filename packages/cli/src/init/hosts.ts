import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { routerFolder } from '../next/routers.js';
import {
  appRouteSource,
  NEXT_TSCONFIG,
  NODE_TSCONFIG,
  pagesRouteSource,
  serverSource,
} from './templates.js';

/** What serves the starter's API. */
export interface Host {
  /** The file that serves it. */
  file: string;
  /** That file's text, from the specifier by which it imports the API. */
  source(scope: string, api: string): string;
  /** A file or folder of the user's that has its place under another name. */
  rival?: string;
  tsconfig: string;
  scripts: Record<string, string>;
  devDependencies: string[];
}

const CATCH_ALL = /^\[\[?\.\.\./;

export function nodeHost(project: string): Host {
  return {
    file: join(project, 'src/server.ts'),
    source: serverSource,
    tsconfig: NODE_TSCONFIG,
    scripts: { dev: 'samewise dev -- tsx watch src/server.ts', start: 'tsx src/server.ts' },
    devDependencies: ['tsx', 'typescript', '@types/node'],
  };
}

/** The App Router, unless the project has only the Pages Router. */
export function nextHost(project: string): Host {
  const [app, pages] = [routerFolder(project, 'app'), routerFolder(project, 'pages')];
  const folder = join(app ?? pages ?? join(project, 'src/app'), 'api');
  const usesPages = !app && pages !== undefined;
  // Next.js refuses two catch-all routes in one folder, and an optional one beside the folder's own.
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const taken = names.find((name) => CATCH_ALL.test(name));
  const hasOwnRoute = names.some((name) => /^(?:route|page|index)\./.test(name));
  const segment = hasOwnRoute ? '[...route]' : '[[...route]]';
  const file = join(folder, usesPages ? `${segment}.ts` : `${segment}/route.ts`);
  return {
    file,
    source: usesPages ? pagesRouteSource : appRouteSource,
    rival: taken && !existsSync(file) ? join(folder, taken) : undefined,
    tsconfig: nextTsconfig(project),
    scripts: { dev: 'samewise dev -- next dev', start: 'next start' },
    devDependencies: ['typescript', '@types/node', '@types/react'],
  };
}

/** Next.js stops reading a `jsconfig.json` once there is a `tsconfig.json`, and would lose its paths. */
function nextTsconfig(project: string): string {
  if (!existsSync(join(project, 'jsconfig.json'))) return NEXT_TSCONFIG;
  return NEXT_TSCONFIG.replace('{\n', '{\n  "extends": "./jsconfig.json",\n');
}
