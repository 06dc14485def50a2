import { parameterNames } from '@samewise/core/internal';

const PARAMETER = /^\{[^{}]+\}$/;

/** Whether a segment of a route is a `{name}`. */
export function isParameter(segment: string): boolean {
  return PARAMETER.test(segment);
}

/** A path with one slash before each segment, and none at its end. */
export function tidy(path: string): string {
  return `/${path}`.replace(/\/+/g, '/').replace(/\/$/, '');
}

/** Why a path cannot be a route, if it cannot. */
export function errorIn(path: string): string | undefined {
  const literals = path.split('/').filter((segment) => !isParameter(segment));
  const names = parameterNames(path);
  if (literals.some((text) => /[{}]|^[:*]/.test(text)))
    return 'a parameter is one whole segment, written as {name}';
  if (literals.some((text) => /[?#]|^\.\.?$/.test(text)))
    return 'a path cannot hold "?", "#", "." or ".."';
  if (names.includes('__proto__') || new Set(names).size < names.length)
    return 'each parameter needs a name of its own';
  return undefined;
}

/** A URL's path, without the slash that may end it. */
export function pathOf(url: string): string {
  const start = url.indexOf('/', url.indexOf(':') + 3);
  const hash = url.indexOf('#', start);
  let end = url.indexOf('?', start);
  if (end < 0 || (hash >= 0 && hash < end)) end = hash < 0 ? url.length : hash;
  return url.slice(start, url[end - 1] === '/' ? end - 1 : end);
}

/** A text with its escapes undone, unless one of them is broken. */
export function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
