import type { Contract, Operation } from '@samewise/contract';
import { isJSON } from '@samewise/core/internal';
import type { Subschema } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';
import { type Part, pathOf } from './model/model.js';
import { successesOf } from './model/outcomes.js';
import type { Rules } from './rules/rules.js';

/** All that a runtime needs to make one call. It is JSON, and what is empty is left out. */
export interface Route {
  method: string;
  /** With the prefix, such as `/api/users/{id}`. A `{name*}` takes one or more segments. */
  path: string;
  /** The path parameters that take a list, between commas. */
  listParams?: string[];
  /** The media types or ranges of the body, unless it is `application/json` alone. */
  bodyTypes?: string[];
  /** By place: the fields whose value is one JSON text, unless it holds a file. */
  jsonFields?: Partial<Record<Place, string[]>>;
  /** What a success can be. `text` is a string under a type of its own. None where it can be anything. */
  results?: ('json' | 'text' | 'stream' | 'download' | 'empty')[];
  /** Ways to be let in, of which one is enough. Each names the schemes that it needs. */
  security?: string[][];
  rules?: Partial<Record<Part, Subschema>>;
}

type Place = 'params' | 'query' | 'headers' | 'multipart' | 'urlencoded';

/** Where a credential goes. One for `basic` is `user:password`, which is sent in base64. */
export type Scheme =
  { type: 'bearer' | 'basic' } | { type: 'header' | 'query' | 'cookie'; name: string };

export function routeOf(operation: Operation, contract: Contract, { byOperation }: Rules): Route {
  const { method, request, security = [] } = operation;
  const document = { $defs: contract.definitions.validate };
  const params = request.params && normalize(request.params.schemas.validate, { document });
  const mediaTypes = request.body?.mediaTypes ?? {};
  const bodyTypes = Object.keys(mediaTypes);
  const places = {
    params: request.params,
    query: request.query,
    headers: request.headers,
    multipart: mediaTypes['multipart/form-data'],
    urlencoded: mediaTypes['application/x-www-form-urlencoded'],
  };
  const jsonFields = Object.entries(places).map(([place, given]) => [place, jsonFieldsOf(given)]);
  return withoutEmpty({
    method,
    path: pathOf(operation, contract),
    listParams: params?.members.filter(({ form }) => takesList(form)).map(({ name }) => name),
    bodyTypes: bodyTypes.join() === 'application/json' ? [] : bodyTypes,
    jsonFields: withoutEmpty(Object.fromEntries(jsonFields)),
    results: resultsOf(operation, contract),
    security: security.map((way) => Object.keys(way)).filter((names) => names.length > 0),
    rules: byOperation.get(operation),
  });
}

/** The schemes of a contract by name. One that an operation names and the contract lacks is taken for `bearer`. */
export function schemesOf({ operations, securitySchemes }: Contract): Record<string, Scheme> {
  const named = operations.flatMap(({ security = [] }) => security.flatMap(Object.keys));
  const names = new Set([...Object.keys(securitySchemes), ...named]);
  return Object.fromEntries([...names].map((name) => [name, schemeOf(securitySchemes[name])]));
}

function schemeOf({ type, scheme, in: place, name }: Record<string, unknown> = {}): Scheme {
  if (type === 'apiKey') return { type: place as 'header', name: String(name) };
  return { type: String(scheme).toLowerCase() === 'basic' ? 'basic' : 'bearer' };
}

function jsonFieldsOf(
  place?: Pick<NonNullable<Operation['request']['query']>, 'encodings'>,
): string[] {
  return Object.entries(place?.encodings ?? {})
    .filter(([, { contentType = '' }]) => isJSON(contentType))
    .map(([name]) => name);
}

/** Where the server takes text too, a list would arrive as one string. */
function takesList({ alternatives }: Form): boolean {
  const kinds = alternatives.map(({ kind }) => kind);
  return kinds.includes('array') && !kinds.includes('string');
}

function resultsOf(operation: Operation, { definitions }: Contract): Route['results'] {
  const successes = successesOf(operation);
  if (!successes) return undefined;
  const { json, items, isDownload, mayBeEmpty } = successes;
  const { alternatives } = normalize(
    { anyOf: json },
    { document: { $defs: definitions.document } },
  );
  const results: Route['results'] = [];
  if (json.length > 0) results.push('json');
  if (alternatives.some(({ kind = 'string' }) => kind === 'string')) results.push('text');
  if (items.length > 0) results.push('stream');
  if (isDownload) results.push('download');
  if (mayBeEmpty) results.push('empty');
  return results;
}

function withoutEmpty<Value extends object>(object: Value): Value {
  const isFilled = ([, member]: [string, unknown]): boolean => Object.keys(member ?? {}).length > 0;
  return Object.fromEntries(Object.entries(object).filter(isFilled)) as Value;
}
