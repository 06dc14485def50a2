// Server code that is written for a bundler imports things that Node cannot. They say nothing of an
// API, so each is an empty module here. Node 20 also runs this file as a hook, in a thread of its own.
import Module, { type ResolveHook, register } from 'node:module';

/** Next.js supplies `server-only` itself, and the package of that name throws outside it. */
const STUBBED =
  /^server-only$|^(?:\.{1,2}|[@~#][^/]*)\/.*\.(?:s?css|svg|png|jpe?g|gif|webp|avif|ico)$/;

let isInstalled = false;

export function stubBundlerModules(): void {
  if (isInstalled) return;
  isInstalled = true;
  // A newer Node runs hooks in this thread, and the two kinds do not mix well.
  const { registerHooks } = Module as { registerHooks?(hooks: { resolve: ResolveHook }): void };
  if (registerHooks) registerHooks({ resolve });
  else register(import.meta.url);
  const { require } = Module.prototype;
  Module.prototype.require = function (this: Module, specifier: string): unknown {
    return STUBBED.test(specifier) ? {} : require.call(this, specifier);
  };
}

export const resolve: ResolveHook = (specifier, context, next) =>
  STUBBED.test(specifier)
    ? { url: 'data:text/javascript,export default {}', shortCircuit: true }
    : next(specifier, context);
