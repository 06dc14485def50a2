import { encodePath, urlencode } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { encoding } from './failures.js';
import type { CallOptions, ManifestRoute } from './options.js';

/** The URL of a call, from a path such as `/api/users/{id}`. */
export function urlOf(
  { schemas }: ManifestRoute,
  template: string,
  { baseUrl = '', params, query }: CallOptions,
): string {
  // Where the server takes text, a list would arrive as one string.
  const takesList = (name: string): boolean =>
    !!schemas?.params && !takesText(schemas.params.properties?.[name] as JSONSchema);
  const path = encoding('params', () => encodePath(template, params, takesList));
  const search = encoding('query', () => urlencode(query ?? {}));
  return String(baseUrl).replace(/\/+$/, '') + path + (search && `?${search}`);
}

function takesText({ type, anyOf }: JSONSchema = {}): boolean {
  return type === 'string' || !!(anyOf as JSONSchema[] | undefined)?.some(takesText);
}
