import {
  JSON_TYPE,
  type Manifest,
  type ManifestRoute,
  PARTS,
  toolSettingsOf,
} from '@samewise/core/internal';
import type { Endpoint } from './endpoints.js';
import { resultsOf } from './results.js';

/** Describes an API to its clients, as plain JSON. */
export function createManifest(prefix: string, endpoints: Endpoint[]): Manifest {
  return JSON.parse(JSON.stringify({ version: 1, prefix, modules: byModule(endpoints, describe) }));
}

/** One value for each endpoint, by module and then by name. */
export function byModule<Value>(
  endpoints: Endpoint[],
  pick: (endpoint: Endpoint) => Value,
): Record<string, Record<string, Value>> {
  const modules = new Map<string, [string, Value][]>(endpoints.map(({ module }) => [module, []]));
  for (const endpoint of endpoints)
    modules.get(endpoint.module)?.push([endpoint.name, pick(endpoint)]);
  return Object.fromEntries(
    [...modules].map(([name, entries]) => [name, Object.fromEntries(entries)]),
  );
}

function describe(endpoint: Endpoint): ManifestRoute {
  const { method, path, handler, spec } = endpoint;
  const all = handler.jsonSchemas({ purpose: 'validate' });
  const { summary, description } = spec.options.operation ?? {};
  const tool = unlessEmpty(toolSettingsOf(spec.options.operation));
  return {
    method,
    path,
    contentType: spec.accepted.join() === JSON_TYPE ? undefined : spec.accepted,
    results: resultsOf(endpoint),
    schemas: unlessEmpty(Object.fromEntries(PARTS.map((part) => [part, all[part]]))),
    operation: unlessEmpty({ summary, description, tool }),
  };
}

function unlessEmpty<Value extends object>(object: Value): Value | undefined {
  return Object.values(object).some((member) => member !== undefined) ? object : undefined;
}
