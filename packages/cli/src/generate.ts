import { relative } from 'node:path';
import { toContract, toManifest } from '@samewise/contract';
import { toOpenAPI } from '@samewise/openapi';
import { CONFIG_FILE, type Settings } from './config.js';
import { UsageError } from './failure.js';
import { loadApi } from './load.js';
import { expectOwnFolder, type Files, staleFiles, writeFiles } from './output.js';
import { clientSources } from './sources.js';
import { titleOf, undescribedParts } from './undescribed.js';

/** Writes the files that have changed, or with `onlyChecks` names them. Gives the exit code. */
export async function generate(
  { entry, out, openapi }: Settings,
  onlyChecks: boolean,
): Promise<number> {
  if (!out) throw new UsageError(`name a folder with --out, or as "out" in ${CONFIG_FILE}.`);
  const { api, name } = await loadApi(entry);
  const contract = toContract(api);
  for (const operation of contract.operations) {
    for (const line of undescribedParts(operation))
      console.warn(`${titleOf(operation, contract.prefix)}: ${line}`);
  }
  const manifest = toManifest(contract);
  // The schemas of a route that is left out must not take names in the document.
  const isFiltered = Boolean(openapi?.allow || openapi?.deny);
  const files: Files = {
    'contract.json': asJSON(contract),
    'manifest.json': asJSON(manifest),
    'openapi.json': asJSON(toOpenAPI(isFiltered ? api : contract, openapi)),
    ...clientSources(manifest, { entry, name, out }),
  };

  const folder = relative('', out) || '.';
  const stale = staleFiles(out, files);
  const names = Object.keys(stale).join(', ');
  if (!names) {
    console.log(`${folder} is up to date.`);
    return 0;
  }
  if (onlyChecks) {
    console.error(`Stale in ${folder}: ${names}. Run samewise generate.`);
    return 1;
  }
  expectOwnFolder(out, files);
  writeFiles(out, stale);
  console.log(`Wrote ${names} in ${folder}.`);
  return 0;
}

function asJSON(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
