import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { type Contract, toContract } from '@samewise/contract';
import type { OpenAPIOptions } from '@samewise/openapi';
import { type SdkOptions, toSdk } from '@samewise/sdk';
import type { SdkSettings } from './config.js';
import { loadEntry } from './entry.js';
import { UsageError } from './failure.js';
import { expectFile } from './load.js';
import { applyChanges, type Change } from './output.js';
import { planPackage } from './sdk-folder.js';

export interface SdkFlags extends Omit<SdkOptions, 'version'> {
  out: string;
  packageVersion?: string;
  check?: boolean;
}

type Described = Parameters<typeof toContract>[0];

/** Writes one client package, or with `check` names its stale files. Gives the exit code. */
export async function sdk(source: string, flags: SdkFlags): Promise<number> {
  const { out, packageVersion, check = false, ...options } = flags;
  const described = await loadSource(resolve(source));
  const change = planSdk(described, { ...options, version: packageVersion, out: resolve(out) });
  return applyChanges([change], { out: change.folder, command: 'sdk', onlyChecks: check });
}

/** What it takes to bring the package of an API up to date. */
export function planSdk(
  source: Described,
  settings: SdkSettings,
  openapi: OpenAPIOptions = {},
): Change {
  const { out, api: _, filter, ...options } = settings;
  const contract = withSecurity(toContract(source, { filter }), openapi);
  try {
    const { files, leftToServer } = toSdk(contract, options);
    return {
      ...planPackage(out, options.lang, files),
      remark: describeLeft(leftToServer, options),
    };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_INVALID_ARG_VALUE') throw error;
    throw new UsageError((error as Error).message);
  }
}

/** An API may state its schemes in the options of its document alone. */
function withSecurity(contract: Contract, { security, securitySchemes }: OpenAPIOptions): Contract {
  return {
    ...contract,
    operations: contract.operations.map((each) => ({ security: security?.slice(), ...each })),
    securitySchemes: { ...contract.securitySchemes, ...securitySchemes },
  };
}

function describeLeft({ length }: string[], { sourceOnly }: SdkOptions): string {
  const count = `${length} ${length === 1 ? 'rule is' : 'rules are'} left to the server`;
  return length > 0 && !sourceOnly ? `${count}: see its README.md.` : `${count}.`;
}

async function loadSource(source: string): Promise<Described> {
  if (!/\.(?:json|ya?ml)$/i.test(source)) return (await loadEntry(source)).api;
  expectFile(source);
  try {
    return readContract(source);
  } catch (error) {
    const { message } = error as Error;
    throw new UsageError(`${relative('', source)} cannot be read as a contract. ${message}`);
  }
}

function readContract(file: string): Contract {
  // Windows tools may save it with a byte-order mark, and in UTF-16.
  const bytes = readFileSync(file);
  const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  const stored = /\.json$/i.test(file) ? JSON.parse(text) : undefined;
  if (stored?.operations && stored.definitions) return toContract(stored);
  throw new Error("Name the API's module, or the contract.json that samewise generate writes.");
}
