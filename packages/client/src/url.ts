import {
  encodeFields,
  fillTemplate,
  refuse,
  toWire,
  wellFormed,
  within,
} from '@samewise/core/internal';
import { encoding } from './failures.js';
import type { CallOptions } from './options.js';

/** The URL of a call, from a path such as `/api/users/{id}`. */
export function urlOf(template: string, { baseUrl = '', params, query }: CallOptions): string {
  const path = encoding('params', () =>
    fillTemplate(template, (name) => {
      try {
        return encodeSegment(Object(params)[name]);
      } catch (error) {
        throw within(name, error);
      }
    }),
  );
  const search = encoding('query', () => urlencode(query ?? {}));
  return String(baseUrl).replace(/\/+$/, '') + path + (search && `?${search}`);
}

/** Writes a query, or an urlencoded form. */
export function urlencode(fields: unknown): string {
  return String(
    fields instanceof URLSearchParams
      ? fields
      : new URLSearchParams(encodeFields(fields, false) as string[][]),
  );
}

function encodeSegment(param: unknown): string {
  const value = toWire(param);
  if (value === undefined || value === null) throw refuse('A missing parameter');
  if (typeof value === 'object') throw refuse('An object in a path');
  const text = wellFormed(String(value));
  // A URL resolves dots, escaped or not, so the request would reach another route.
  if (/^\.{0,2}$/.test(text)) throw refuse(`The segment "${text}"`);
  return encodeURIComponent(text);
}
