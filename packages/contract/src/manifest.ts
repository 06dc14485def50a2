import { isJSON } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { normalize, publish } from '@samewise/schema/internal';
import type { Operation } from './model.js';
import type { Content } from './model-parts.js';
import { toContract } from './to-contract.js';

/** All that a client needs to know of an API. Users store it, so version 1 must always open. */
export interface Manifest {
  version: 1;
  /** Empty, or a path with no slash at its end, such as `/api`. */
  prefix: string;
  /** By module, then by handler. The keys of a nested module are joined by dots. */
  modules: Record<string, Record<string, ManifestRoute>>;
}

type ManifestRoute = {
  /** The keys that lead to its module, where that is nested. */
  module?: string[];
  /** In upper case. */
  method: string;
  /** What follows the prefix, such as `/users/{id}`. A `{name*}` takes all further segments. */
  path: string;
  /** The media types of the body, unless it is JSON alone. */
  contentType?: string[];
  /**
   * The forms that a success can have, the declared one first, where schemas describe them all.
   * `text` is a body that is not JSON. A 204 and a download are always possible.
   */
  results?: Result[];
  /** The `validate` schemas of the request. */
  schemas?: Partial<Record<keyof Operation['request'], JSONSchema>>;
  /** What a tool made from the client needs. */
  operation?: Pick<Operation, 'summary' | 'description' | 'tool'>;
};

type Result = 'json' | 'stream' | 'text' | 'empty';

/**
 * What a client needs of a contract. It is what `api.manifest()` gives.
 *
 * @example
 * const client = createClient<typeof api>(toManifest(stored), { baseUrl });
 */
export function toManifest(contract: Parameters<typeof toContract>[0]): Manifest {
  const { prefix, operations, definitions } = toContract(contract);
  const modules = new Map<string, Map<string, ManifestRoute>>();
  for (const operation of operations) {
    const module = operation.module.join('.');
    const routes = modules.get(module) ?? new Map();
    modules.set(module, routes.set(operation.name, routeOf(operation, definitions.validate)));
  }
  const entries = [...modules].map(([module, routes]) => [module, Object.fromEntries(routes)]);
  return JSON.parse(JSON.stringify({ version: 1, prefix, modules: Object.fromEntries(entries) }));
}

function routeOf(operation: Operation, $defs: Record<string, JSONSchema>): ManifestRoute {
  const { module, method, path, request, summary, description, tool } = operation;
  const schemas: Record<string, JSONSchema> = {};
  for (const [part, { schemas: described }] of Object.entries(request)) {
    // A client must not refuse what the server does not check, and cannot see a browser's cookies.
    if (!described || described.isUnchecked || part === 'cookies') continue;
    const draft = { ...described.validate, 'x-optional': described.isOptional };
    schemas[part] = publish(draft, {
      target: 'draft-2020-12',
      purpose: 'validate',
      definitions: $defs,
    }).schema;
  }
  const mediaTypes = request.body?.mediaTypes ?? { 'application/json': {} };
  const accepted = Object.keys(mediaTypes);
  const takesForm = Object.values(mediaTypes).some(({ encodings }) => encodings);
  if (schemas.body && takesForm && !accepted.some(isJSON)) schemas.body['x-form'] = true;
  return {
    module: module.length > 1 ? module : undefined,
    method,
    path,
    contentType: accepted.join() === 'application/json' ? undefined : accepted,
    results: resultsOf(operation, $defs),
    schemas: unlessEmpty(schemas),
    operation: unlessEmpty({ summary, description, tool }),
  };
}

function resultsOf(operation: Operation, $defs: object): Result[] | undefined {
  const { method, status, responses } = operation;
  const usual = responses[status];
  // A client follows a redirect, to whatever is there.
  if (method === 'HEAD' || status >= 300 || !usual) return undefined;
  const others = Object.keys(responses).filter((key) => Number(key) < 300 && key !== '204');
  const successes = [usual, ...others.map((key) => responses[key])];
  const contents = successes.flatMap((response) => response?.content ?? []);
  if (usual.content.length === 0 || contents.some(({ schemas }) => !schemas)) return undefined;
  const results = contents.flatMap((content) => formsOf(content, $defs));
  if (successes.some((response) => response?.content.length === 0)) results.push('empty');
  return [...new Set(results)];
}

function formsOf({ isStream, schemas, mediaTypes }: Content, $defs: object): Result[] {
  if (isStream || !schemas) return ['stream'];
  const { alternatives } = normalize(schemas.validate, { document: { $defs }, isReading: true });
  const kinds = alternatives.map(({ kind }) => kind);
  const results: Result[] = ['json'];
  // A reply can send a string under a type of its own, and a file has one.
  const mayBeText = kinds.some((kind) => !kind || kind === 'string' || kind === 'file');
  if (mayBeText || !mediaTypes.every(isJSON)) results.push('text');
  // Where the schema does not say, the handler may return a stream.
  if (kinds.includes(undefined)) results.push('stream');
  if (schemas.isOptional) results.push('empty');
  return results;
}

function unlessEmpty<Value extends object>(object: Value): Value | undefined {
  return Object.values(object).some((member) => member !== undefined) ? object : undefined;
}
