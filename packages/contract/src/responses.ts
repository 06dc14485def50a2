import { normalize } from '@samewise/schema/internal';
import { isAuthorized } from './auth.js';
import type { Operation } from './model.js';
import type { Content, Response, Schemas } from './model-parts.js';
import type { Route } from './routes.js';
import type { BoundSchema, SchemaSet } from './schemas.js';

const BODILESS = [204, 205, 304];
const JSON_TYPE = 'application/json';
const STREAM_TYPES = ['application/jsonl', 'text/event-stream'];

/** Every status that a route is known to answer with. */
export function responsesOf(route: Route, set: SchemaSet): Operation['responses'] {
  const { spec, isStream } = route;
  const { options, schemas, responses: declared } = spec;
  const { status: usual = 200 } = options;
  const problem: Content = { mediaTypes: ['application/problem+json'], schemas: set.problem };
  const responses: Operation['responses'] = {};

  function add(status: number, content: Content[], words?: Partial<Response>): void {
    const known = responses[status];
    const all = BODILESS.includes(status) ? [] : [...(known?.content ?? []), ...content];
    responses[status] = { ...known, ...words, content: [...new Set(all)] };
  }

  function contentOf(source: BoundSchema, contentType: string | undefined): Content[] {
    const described = set.of(source);
    // An absent value is a 204 unless the status is set, and not every library can foresee one.
    if (options.status && source.explain().schema['x-optional']) described.isOptional = true;
    const { alternatives, kind, keywords } = normalize(set.alone(source).document);
    if (alternatives.length === 0) return [];
    const own = kind === 'file' ? ((keywords.contentMediaType as string) ?? '*/*') : JSON_TYPE;
    return [{ mediaTypes: [contentType ?? own], schemas: described }];
  }

  function headersOf(source: BoundSchema, status: number): Schemas {
    const { alternatives } = normalize(set.alone(source).document);
    // A schema that could not be described may be anything, and its loss says so.
    if (alternatives.some(({ type }) => type === 'object' || type === 'anything'))
      return set.of(source);
    throw new TypeError(
      `"responses.${status}.headers" of ${[...route.module, route.name].join('.')} is no object schema. Give it one with a key for each header.`,
    );
  }

  /** The body of a status for which `responses` has no schema. */
  function defaultContent(status: number, contentType: string | undefined): Content[] {
    const isSuccess = status < 300 || status === usual;
    if (isSuccess && isStream && !contentType) {
      const items = schemas.iteration && set.of(schemas.iteration);
      return [{ mediaTypes: STREAM_TYPES, isStream: true, schemas: items }];
    }
    if (isSuccess && schemas.output) return contentOf(schemas.output, contentType);
    if (contentType || status < 300) return [{ mediaTypes: [contentType ?? JSON_TYPE] }];
    return status < 400 ? [] : [problem];
  }

  const hasOwnSuccess = [...declared].some(([status, { body }]) => status < 300 && body);
  const isUndeclared = !isStream && !schemas.output && !hasOwnSuccess;
  if (!declared.has(usual) && (isStream || schemas.output || isUndeclared))
    add(usual, defaultContent(usual, undefined));
  const mayBeAbsent = isUndeclared || (schemas.output && set.of(schemas.output).isOptional);
  if (mayBeAbsent && !options.status) add(204, []);

  for (const [status, { body, contentType, description, headers }] of declared) {
    const content = body ? contentOf(body, contentType) : defaultContent(status, contentType);
    add(status, content, { description, headers: headers && headersOf(headers, status) });
  }
  const { params, query, headers, cookies, body } = schemas;
  if (params || query || headers || cookies || body) add(400, [problem]);
  if (isAuthorized(spec)) for (const status of [401, 403]) add(status, [problem]);
  if (body) for (const status of [413, 415]) add(status, [problem]);
  return { ...responses, default: { content: [problem] } };
}
