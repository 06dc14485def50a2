import type { Expected } from '../codec/expected.js';
import { invalidRequest } from '../errors/invalid-request.js';

/** The `{name*}` that ends a route. */
export interface Wildcard {
  name: string;
  /** Whether its schema wants the segments, and no text. */
  isList: boolean;
}

/** An empty segment, or one of dots. `..%2F` and `..%5C` get past a URL's own tidying. */
const LEAVES_FOLDER = /(?:^|[/\\])\.{0,2}(?:[/\\]|$)/;

const GOES_UP = /(?:^|[/\\])\.\.(?:[/\\]|$)/;

export function wildcardOf(path: string, params: Expected | undefined): Wildcard | undefined {
  const name = /\{([^}]+)\*\}$/.exec(path)?.[1];
  if (name === undefined) return undefined;
  const takes = params?.objects.map(({ properties, rest }) => (properties.get(name) ?? rest).takes);
  return { name, isList: takes?.some(({ array, string }) => array && !string) ?? false };
}

/** Gives a wildcard the form that its schema wants. Our router finds a text, and Next.js a list. */
export function readWildcard(params: object, { name, isList }: Wildcard): object {
  const given: unknown = Reflect.get(params, name);
  const segments = [given].flat();
  // It is absent, or `.fn` was given a value that has no text.
  if (!segments.every((segment) => typeof segment === 'string')) return params;
  const text = segments.join('/');
  if (LEAVES_FOLDER.test(text)) throw refusal(name, 'an empty segment, "." or ".."');
  return { ...params, [name]: isList ? text.split('/') : text };
}

/** With no route of ours, a list is the catch-all of Next.js or Express, which let `..%2F` through. */
export function guardCatchAll(params: Record<string, unknown>): void {
  for (const name in params) {
    const value = params[name];
    if (
      Array.isArray(value) &&
      value.some((item) => typeof item === 'string' && GOES_UP.test(item))
    )
      throw refusal(name, 'the segment ".."');
  }
}

function refusal(name: string, found: string): Error {
  const message = `A path cannot have ${found}`;
  return invalidRequest(400, [{ in: 'params', path: [name], message }]);
}
