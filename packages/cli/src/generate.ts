import { join, relative, sep } from 'node:path';
import { toContract, toManifest } from '@samewise/contract';
import { ROUTES } from '@samewise/contract/internal';
import { toOpenAPI } from '@samewise/openapi';
import { combinedDocument } from './combined-document.js';
import { type ApiSettings, CONFIG_FILE, type Settings } from './config.js';
import { type Entry, loadEntry } from './entry.js';
import { UsageError } from './failure.js';
import { expectFile } from './load.js';
import { applyChanges, asJSON, type Files, planFolder } from './output.js';
import { clientSources, combinedClientSource } from './sources.js';
import { scopeOf } from './spelling.js';
import { titleOf, undescribedParts } from './undescribed.js';

type Loaded = ApiSettings & Entry;

/** Writes the files that have changed, or with `onlyChecks` names them. Gives the exit code. */
export async function generate(settings: Settings, onlyChecks: boolean): Promise<number> {
  const { out, apis, sdks } = settings;
  if (!out) throw new UsageError(`name a folder with --out, or as "out" in ${CONFIG_FILE}.`);
  const loaded: Loaded[] = [];
  for (const api of apis) loaded.push({ ...api, ...(await loadEntry(api.entry)) });
  const folders = filesByFolder(loaded, settings, out);
  const changes = [...folders].map(([folder, files]) => planFolder(folder, files));
  for (const sdk of sdks) {
    if (changes.some(({ folder }) => isWithin(folder, sdk.out))) {
      const folder = relative('', sdk.out) || '.';
      throw new UsageError(
        `${folder} would hold more than its package. Give that a folder of its own.`,
      );
    }
    const { api, openapi } = loaded.find(({ name }) => name === (sdk.api ?? '')) as Loaded;
    // A project with no packages does not load their writers.
    const { planSdk } = await import('./sdk.js');
    changes.push(planSdk(api, sdk, openapi));
  }
  return applyChanges(changes, { out, command: 'generate', onlyChecks });
}

function isWithin(folder: string, parent: string): boolean {
  return `${folder}${sep}`.startsWith(`${parent}${sep}`);
}

function filesByFolder(loaded: Loaded[], { openapi }: Settings, out: string): Map<string, Files> {
  const folders = new Map<string, Files>();
  for (const api of loaded) folders.set(join(out, api.name), filesOf(api, join(out, api.name)));
  if (folders.has(out)) return folders;

  warnOfSharedQueryKeys(loaded);
  const names = loaded.map(({ name }) => name);
  return folders.set(out, {
    'openapi.json': asJSON(combinedDocument(loaded, openapi)),
    'client.ts': combinedClientSource(names, out),
  });
}

function filesOf(loaded: Loaded, out: string): Files {
  const { name, entry, api, typeIn, openapi, clientOptions } = loaded;
  // It is code for the browser, so it is not imported.
  if (clientOptions) expectFile(clientOptions);
  const contract = toContract(api);
  for (const operation of contract.operations) {
    for (const line of undescribedParts(operation))
      console.warn(`${titleOf(operation, contract.prefix, name)}: ${line}`);
  }
  const manifest = toManifest(contract);
  // The schemas of a route that is left out must not take names in the document.
  const isFiltered = Boolean(openapi?.allow || openapi?.deny);
  return {
    'contract.json': asJSON(contract),
    'manifest.json': asJSON(manifest),
    'openapi.json': asJSON(toOpenAPI(isFiltered ? api : contract, openapi)),
    ...clientSources(manifest, { type: typeIn(out), scope: scopeOf(entry), out, clientOptions }),
  };
}

/** A method's `queryKey` is made of its API's prefix and its own name, so a cache would mix these up. */
function warnOfSharedQueryKeys(apis: Loaded[]): void {
  const owners = new Map<string, string>();
  for (const { name: owner, api } of apis) {
    const { prefix, routes } = api[ROUTES];
    for (const { module, name } of routes) {
      const method = [...module, name].join('.');
      const rival = owners.get(`${prefix} ${method}`);
      owners.set(`${prefix} ${method}`, owner);
      if (!rival) continue;
      console.warn(
        `${rival}.${method} and ${owner}.${method} have the same queryKey. Give each API a prefix of its own.`,
      );
    }
  }
}
