// How text and imports are written in the code that the commands write.
import { createRequire } from 'node:module';
import { join, relative, sep } from 'node:path';
import { getTsconfig } from 'get-tsconfig';

/** Whether the project that holds a file or a folder has the root package, or the scoped ones. */
export function scopeOf(path: string): string {
  try {
    createRequire(join(path, 'index.js')).resolve('samewise/package.json');
    return 'samewise';
  } catch {
    return '@samewise';
  }
}

/** How a module in a folder imports a file: a bundler may not find `./a.ts` under `./a.js`. */
export function specifierOf(file: string, folder: string): string {
  const { moduleResolution, allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    getTsconfig(folder)?.config.compilerOptions ?? {};
  const specifier = relative(folder, file)
    .replaceAll(sep, '/')
    .replace(/^(?!\.\.\/)/, './');
  if (allowImportingTsExtensions || rewriteRelativeImportExtensions) return specifier;
  if (moduleResolution?.toLowerCase() === 'bundler' && /\.tsx?$/.test(specifier))
    return specifier.replace(/\.tsx?$/, '');
  return specifier.replace(/\.([cm]?)tsx?$/, '.$1js');
}

/** A text as a string literal. */
export function quote(text: string): string {
  // Some compilers end a line, and so the string, at these two characters.
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}

/** A text as the key of a member. */
export function keyOf(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}
