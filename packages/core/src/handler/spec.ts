import type { Adapter } from '@samewise/schema';
import { bindSchema, isPlainObject } from '@samewise/schema/internal';
import { JSON_TYPE, MULTIPART, parseHeaderValue, URLENCODED } from '../codec/media-type.js';
import { PARTS } from '../errors/issue.js';
import { type BoundSchema, bind } from './bound-schema.js';
import type { Middleware } from './middleware.js';
import type { Options, Slot } from './options.js';
import { type DeclaredResponse, declareResponses } from './responses.js';
import { verifySettings } from './verify.js';

export const SLOTS: readonly Slot[] = [...PARTS, 'output', 'iteration'];

/** A handler's options, verified and in one form. */
export interface HandlerSpec {
  options: Options;
  adapter: Adapter;
  /** As declared. Both are empty where there is no route. */
  route: { method: string; path: string };
  schemas: Partial<Record<Slot, BoundSchema>>;
  responses: Map<number, DeclaredResponse>;
  /** The media types of the body, in lower case. */
  accepted: string[];
  use: Middleware[];
  /** The `headers` option, where it holds texts for the response, and no schema. */
  responseHeaders: Headers | undefined;
}

/** Verifies a handler's options, and throws at the first that is wrong. It converts nothing. */
export function createSpec(options: Options, adapter: Adapter): HandlerSpec {
  verifySettings(options, SLOTS);
  const { skipValidation = false, contentType = [], isForm } = options;
  const isChecked = (slot: Slot | 'responses'): boolean =>
    typeof skipValidation === 'boolean' ? !skipValidation : !skipValidation.includes(slot);

  const schemas: HandlerSpec['schemas'] = {};
  const responseHeaders =
    isTexts(options.headers) && !bindSchema(options.headers, adapter)
      ? new Headers(options.headers)
      : undefined;
  for (const slot of SLOTS) {
    if (options[slot] === undefined || (slot === 'headers' && responseHeaders)) continue;
    schemas[slot] = bind(options[slot], slot, adapter, isChecked(slot));
  }
  const types = [contentType].flat().map((type) => parseHeaderValue(type).value);
  if (isForm) types.push(MULTIPART, URLENCODED);
  return {
    options,
    adapter,
    route: parseRoute(options.route),
    schemas,
    responses: declareResponses(options, adapter, isChecked('responses')),
    accepted: types.length > 0 ? [...new Set(types)] : [JSON_TYPE],
    use: [options.use ?? []].flat(),
    responseHeaders,
  };
}

/** A JSON Schema such as `{ type: 'object' }` is a mistake, not a header. */
function isTexts(value: unknown): value is Record<string, string> {
  if (!isPlainObject(value) || value.type === 'object') return false;
  return Object.values(value).every((member) => typeof member === 'string');
}

/** The path has one slash before each segment. */
function parseRoute(route = ''): HandlerSpec['route'] {
  const [verb = '', written] = route.split(/ +/);
  const path = written === undefined ? '' : `/${written.split('/').filter(Boolean).join('/')}`;
  return { method: verb.toUpperCase(), path };
}
