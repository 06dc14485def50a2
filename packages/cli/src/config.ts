import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { OpenAPIOptions } from '@samewise/openapi';
import { type Config, readConfig } from './config-file.js';
import { UsageError } from './failure.js';
import { expectFile } from './load.js';
import { isFolder } from './next/routers.js';

export const CONFIG_FILE = 'samewise.config.ts';

type ApiConfig = Exclude<Exclude<Config['entry'], string | undefined>[string], string>;

export interface Flags extends Pick<Config, 'out' | 'seed' | 'values'> {
  entry?: string;
  config?: string;
  check?: boolean;
}

/** One API's options over those of all, with absolute paths. */
export interface ApiSettings extends ApiConfig {
  /** Its key in `entry`. Empty where that is one path. */
  name: string;
}

export type SdkSettings = NonNullable<Config['sdks']>[number];

/** The flags over the file, with absolute paths. */
export interface Settings extends Omit<Config, 'entry' | 'clientOptions'> {
  apis: ApiSettings[];
  sdks: SdkSettings[];
}

export async function resolveSettings(flags: Flags): Promise<Settings> {
  const file = resolve(flags.config ?? CONFIG_FILE);
  if (flags.entry !== undefined && !isFolder(flags.entry)) expectFile(resolve(flags.entry));
  const config = flags.config !== undefined || existsSync(file) ? await readConfig(file) : {};
  const locate = (path: string): string => resolve(dirname(file), path);
  const entry = flags.entry ? resolve(flags.entry) : config.entry;
  if (!entry) throw new UsageError(`name the API's module, here or as "entry" in ${CONFIG_FILE}.`);

  const entries = Object.entries(typeof entry === 'string' ? { '': entry } : entry);
  const apis = entries.map(([name, given]): ApiSettings => {
    const own: ApiConfig = typeof given === 'string' ? { entry: given } : given;
    const clientOptions = own.clientOptions ?? config.clientOptions;
    return {
      name,
      entry: locate(own.entry),
      openapi: combineOptions(config.openapi, own.openapi),
      clientOptions: clientOptions && locate(clientOptions),
    };
  });
  // The packages are published, so another API than the config's must not find its way into them.
  const isOwnApi =
    !flags.entry ||
    !config.entry ||
    (typeof config.entry === 'string' && locate(config.entry) === entry);
  const sdks = isOwnApi ? (config.sdks ?? []) : [];
  return {
    apis,
    sdks: sdks.map((sdk) => ({ ...sdk, out: locate(sdk.out) })),
    out: flags.out ? resolve(flags.out) : config.out && locate(config.out),
    openapi: config.openapi,
    seed: flags.seed ?? config.seed,
    values: flags.values ?? config.values,
  };
}

/** An API's own options replace the shared ones, but must not publish what those deny. */
function combineOptions(shared: OpenAPIOptions = {}, own: OpenAPIOptions = {}): OpenAPIOptions {
  const combined = { ...shared, ...own };
  if (shared.deny) combined.deny = [shared.deny, own.deny ?? []].flat();
  if (shared.securitySchemes)
    combined.securitySchemes = { ...shared.securitySchemes, ...own.securitySchemes };
  return combined;
}
