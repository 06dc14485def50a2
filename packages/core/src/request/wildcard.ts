import type { Expected } from '../codec/expected.js';
import { invalidRequest } from '../errors/invalid.js';

/** The `{name*}` that ends a route. */
export interface Wildcard {
  name: string;
  /** Whether its schema wants the segments, and no text. */
  isList: boolean;
}

/** An empty segment, or one of dots. `..%2F` and `..%5C` get past a URL's own tidying. */
const LEAVES_FOLDER = /(?:^|[/\\])\.{0,2}(?:[/\\]|$)/;

export function wildcardOf(path: string, params: Expected | undefined): Wildcard | undefined {
  const name = /\{([^}]+)\*\}$/.exec(path)?.[1];
  if (name === undefined) return undefined;
  const takes = params?.objects.map(({ properties, rest }) => (properties.get(name) ?? rest).takes);
  return { name, isList: takes?.some(({ array, string }) => array && !string) ?? false };
}

/** Gives a wildcard the form that its schema wants. Our router finds a text, and Next.js a list. */
export function readWildcard(params: object, { name, isList }: Wildcard): object {
  const given: unknown = Reflect.get(params, name);
  if (given === undefined) return params;
  const text = [given].flat().join('/');
  if (LEAVES_FOLDER.test(text)) {
    const message = 'A path cannot have an empty segment, "." or ".."';
    throw invalidRequest(400, [{ in: 'params', path: [name], message }]);
  }
  // One segment stays text, since a list in OpenAPI's style has its items between commas.
  const isSplit = isList && (Array.isArray(given) || text.includes('/'));
  return { ...params, [name]: isSplit ? text.split('/') : text };
}
