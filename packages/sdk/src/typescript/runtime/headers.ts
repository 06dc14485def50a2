import { encodeHeaders } from '../../../../core/src/codec/headers-encode.js';
import { encodePart } from '../../../../core/src/codec/url-encode.js';
import { isFields, withJSONFields } from './json.js';
import type { Route } from './route.js';

/** The headers of a client or of a call, as text. */
export function headersOf(source: unknown, route: Route): Headers {
  return encodePart('headers', () => encodeHeaders(withJSONHeaders(source, route)));
}

function withJSONHeaders(source: unknown, { jsonFields }: Route): unknown {
  const declared = jsonFields?.headers?.map((name) => name.toLowerCase());
  if (!declared || !isFields(source)) return source;
  const names = Object.keys(source).filter((name) => declared.includes(name.toLowerCase()));
  const entries = Object.entries(withJSONFields(source, names) as object);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, names.includes(name) ? inASCII(value) : value]),
  );
}

function inASCII(json: unknown): unknown {
  const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return typeof json === 'string' ? json.replace(/[^ -~]/g, spell) : json;
}
