import { relative } from 'node:path';
import { toOpenAPI } from '@samewise/openapi';
import { CONFIG_FILE, type Settings } from './config.js';
import { UsageError } from './failure.js';
import { loadApi } from './load.js';
import { expectOwnFolder, type Files, staleFiles, writeFiles } from './output.js';
import { clientSources } from './sources.js';

/** Writes the files that have changed, or with `onlyChecks` names them. Gives the exit code. */
export async function generate(
  { entry, out, openapi }: Settings,
  onlyChecks: boolean,
): Promise<number> {
  if (!out) throw new UsageError(`name a folder with --out, or as "out" in ${CONFIG_FILE}.`);
  const { api, name } = await loadApi(entry);
  const manifest = api.manifest();
  const files: Files = {
    'manifest.json': asJSON(manifest),
    'openapi.json': asJSON(toOpenAPI(api, openapi)),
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
