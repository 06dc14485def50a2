import { isDeepStrictEqual } from 'node:util';
import { ROUTES } from '@samewise/contract/internal';
import { parameterNames } from '@samewise/core/internal';
import { type OpenAPIOptions, toOpenAPI } from '@samewise/openapi';
import { type Api, apiOf } from './api.js';
import {
  type Document,
  type Fields,
  freeName,
  operationsOf,
  separateComponents,
} from './components.js';
import { UsageError } from './failure.js';

type PathItem = Document['paths'][string];

interface NamedApi {
  name: string;
  api: Api;
  openapi?: OpenAPIOptions;
}

/** One OpenAPI document of several APIs. Each operation means what it does in its API's own. */
export function combinedDocument(apis: NamedApi[], shared: OpenAPIOptions = {}): Document {
  const all = toOpenAPI(apiOf([]), shared);
  const owners = new Map<object, string>();
  for (const each of apis) {
    const document = separateComponents(documentOf(each, shared), all, each.name);
    for (const operation of operationsOf(document)) {
      owners.set(operation, each.name);
      inherit(operation, document, all);
    }
    for (const [path, item] of respell(document.paths, Object.keys(all.paths)))
      addPath(all, path, item, owners);
    addRootFields(all, document);
  }
  separateOperationIds(all, owners);
  return all;
}

/** With the API's name before each module, ids, tags and code samples fit the combined client. */
function documentOf({ name, api, openapi }: NamedApi, { version }: OpenAPIOptions): Document {
  const { prefix, routes } = api[ROUTES];
  const named = routes.map((route) => ({ ...route, module: [name, ...route.module] }));
  // The other languages have a package for each API, and no combined client.
  const codeSamples = openapi?.codeSamples?.filter((lang) => lang === 'typescript') ?? [
    'typescript',
  ];
  return toOpenAPI(apiOf(named, prefix), { ...openapi, version, codeSamples });
}

/** What a document says for all its operations moves to them, where the combined one says otherwise. */
function inherit(operation: Fields, own: Document, all: Document): void {
  if (!isDeepStrictEqual(own.security, all.security)) operation.security ??= own.security ?? [];
  if (!isDeepStrictEqual(own.servers, all.servers))
    operation.servers ??= own.servers ?? [{ url: '/' }];
}

/** OpenAPI forbids two paths that differ only in the names of their parameters. */
function respell(paths: Document['paths'], known: string[]): [string, PathItem][] {
  const pattern = (path: string): string => path.replace(/\{[^}]*\}/g, '{}');
  return Object.entries(paths).map(([path, item]) => {
    const spelling = known.find((other) => pattern(other) === pattern(path)) ?? path;
    const [own, names] = [parameterNames(path), parameterNames(spelling)];
    for (const holder of [item, ...Object.values(item)]) {
      for (const parameter of (holder.parameters ?? []) as Fields[]) {
        if (parameter.in === 'path') parameter.name = names[own.indexOf(String(parameter.name))];
      }
    }
    return [spelling, item];
  });
}

function addPath(all: Document, path: string, item: PathItem, owners: Map<object, string>): void {
  for (const [method, operation] of Object.entries(item)) {
    const rival = all.paths[path]?.[method];
    if (!rival || !owners.has(rival)) continue;
    const label = (each: Fields): string => `"${owners.get(each)}" (${each.operationId})`;
    throw new UsageError(
      `the APIs ${label(rival)} and ${label(operation)} both have ${method.toUpperCase()} ${path}, and one document cannot hold both. Give each a prefix of its own, or put the path in "openapi.deny" of one.`,
    );
  }
  all.paths[path] = { ...all.paths[path], ...item };
}

/** What an API's `base` lists beside its paths. */
function addRootFields(all: Document, { tags = [], webhooks }: Document): void {
  for (const tag of tags as Fields[]) {
    const known = (all.tags ?? []) as Fields[];
    if (!known.some(({ name }) => name === tag.name)) all.tags = [...known, tag];
  }
  if (webhooks) all.webhooks = { ...webhooks, ...Object(all.webhooks) };
}

/** Where APIs ask for one id, each gets it after its own name. */
function separateOperationIds(all: Document, owners: Map<object, string>): void {
  const operations = operationsOf(all);
  const asked = operations.map(({ operationId }) => operationId);
  const taken = new Set(asked);
  for (const operation of operations) {
    const id = operation.operationId;
    if (id === undefined || asked.indexOf(id) === asked.lastIndexOf(id)) continue;
    operation.operationId = freeName(`${owners.get(operation)}_${id}`, (name) => taken.has(name));
    taken.add(operation.operationId);
  }
}
