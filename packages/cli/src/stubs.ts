// Server code that is written for a bundler imports things that Node cannot. They say nothing of an
// API, so each is an empty module here. Node 20 also runs this file as hooks, in a thread of its own.
import Module, { createRequire, type LoadHook, type ResolveHook, register } from 'node:module';

/** Next.js supplies it itself, and the package of that name throws outside Next.js. */
const SERVER_ONLY = 'server-only';
const ASSETS = ['.css', '.scss', '.svg', '.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.ico'];

let isInstalled = false;

export function stubBundlerModules(): void {
  if (isInstalled) return;
  isInstalled = true;
  // A newer Node runs hooks in this thread, and the two kinds do not mix well.
  const { registerHooks } = Module as { registerHooks?(hooks: object): void };
  if (registerHooks) registerHooks({ resolve, load });
  else register(import.meta.url);

  const { require } = Module.prototype;
  Module.prototype.require = function (this: Module, specifier: string): unknown {
    return specifier === SERVER_ONLY ? {} : require.call(this, specifier);
  };
  const { extensions } = createRequire(import.meta.url);
  for (const extension of ASSETS) extensions[extension] ??= () => {};
}

export const resolve: ResolveHook = (specifier, context, next) =>
  specifier === SERVER_ONLY
    ? { url: 'data:text/javascript,', shortCircuit: true }
    : next(specifier, context);

export const load: LoadHook = (url, context, next) =>
  ASSETS.some((extension) => url.endsWith(extension))
    ? { format: 'module', source: 'export default {};', shortCircuit: true }
    : next(url, context);
