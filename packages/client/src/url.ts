import { encodeUrl } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import type { CallOptions, ManifestRoute } from './options.js';

/** The URL of a call, from a path such as `/api/users/{id}`. */
export function urlOf({ schemas }: ManifestRoute, template: string, options: CallOptions): string {
  // Where the server takes text, a list would arrive as one string.
  const takesList = (name: string): boolean =>
    !!schemas?.params && !takesText(schemas.params.properties?.[name] as JSONSchema);
  return (
    String(options.baseUrl ?? '').replace(/\/+$/, '') + encodeUrl(template, options, takesList)
  );
}

function takesText({ type, anyOf }: JSONSchema = {}): boolean {
  return type === 'string' || !!(anyOf as JSONSchema[] | undefined)?.some(takesText);
}
