import { escapeRegex } from '@samewise/schema';

/** Makes the test of whether a path is allowed and not denied. */
export function createGlobFilter(lists: {
  allow?: readonly string[];
  deny?: readonly string[];
}): (path: string) => boolean {
  const [allowed, denied] = [lists.allow ?? ['**'], lists.deny ?? []].map((globs) =>
    [globs].flat().map(toRegExp),
  );
  const matches = (path: string, patterns: RegExp[] = []): boolean =>
    patterns.some((pattern) => pattern.test(path));
  return (path) => matches(path, allowed) && !matches(path, denied);
}

/** Braces are a path's own, so `*` is all the syntax that there is. */
function toRegExp(glob: string): RegExp {
  const segments = glob
    .split('/')
    .filter(Boolean)
    .map((segment) => {
      if (segment === '**') return '(?:/.*)?';
      return `/${segment.replace(/\*+|[^*]+/g, toSource)}`;
    });
  return new RegExp(`^${segments.join('') || '/'}$`);
}

function toSource(piece: string): string {
  if (piece === '*') return '[^/]*';
  return piece.startsWith('*') ? '.*' : escapeRegex(piece);
}
