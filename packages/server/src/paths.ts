import { parameterNames } from '@samewise/core/internal';

/** A segment with one `{name}`, and perhaps text around it. */
const PARAMETER = /^([^{}]*)\{[^{}]+\}([^{}]*)$/;
const WILDCARD = /^\{[^{}*+:.]+\*\}$/;

/** How other routers write a wildcard: `*`, `*path`, `:path*`, `{...path}`, `[...path]`, `{path+}`. */
const OTHER_WILDCARD = /^\*|^:.*[*+]|\(\.[*+]\)|[[{]\.\.\.|\{[^}]*[*+]/;

/** The text before and after the `{name}` of a route's segment, if it has one. */
export function affixesOf(segment: string): [before: string, after: string] | undefined {
  const [, before, after = ''] = PARAMETER.exec(segment) ?? [];
  return before === undefined ? undefined : [before, after];
}

/** Whether a segment of a route is a `{name*}`. */
export function isWildcard(segment: string): boolean {
  return WILDCARD.test(segment);
}

/** A path with one slash before each segment, and none at its end. */
export function tidy(path: string): string {
  return `/${path}`.replace(/\/+/g, '/').replace(/\/$/, '');
}

/** Why a path cannot be a route, if it cannot. */
export function errorIn(path: string): string | undefined {
  const segments = path.split('/');
  const names = parameterNames(path);
  if (segments.slice(0, -1).some(isWildcard)) return 'a wildcard must be the last segment';
  if (names.some((name) => /\?$/.test(name)))
    return 'a parameter cannot be optional. Give the shorter path a route of its own';
  if (names.some((name) => /:.*[[\\(]/.test(name)))
    return 'a parameter has no pattern. Write {name}, and put the rule in the params schema';
  const misspelt = segments.find((text) => !isWildcard(text) && OTHER_WILDCARD.test(text));
  if (misspelt)
    return `a wildcard is a whole last segment, written as {${/\w+/.exec(misspelt)?.[0] ?? 'path'}*}`;
  const literals = segments.map((segment) => affixesOf(segment)?.join('_') ?? segment);
  if (literals.some((text) => /[{}]|^:/.test(text)))
    return 'a parameter is written as {name}, and a segment holds at most one';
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
