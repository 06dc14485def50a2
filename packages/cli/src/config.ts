import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { OpenAPIOptions } from '@samewise/openapi';
import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { UsageError } from './failure.js';
import { expectFile, load } from './load.js';

export const CONFIG_FILE = 'samewise.config.ts';

/** The default export of `samewise.config.ts`. Paths are relative to it, and flags outrank it. */
export interface Config {
  /** A module whose default export, or `api` export, is an API. */
  entry?: string;
  /** The folder that `generate` and `dev` write to. */
  out?: string;
  /** The options of `toOpenAPI`, for `openapi.json`. */
  openapi?: OpenAPIOptions;
  /** The seed of the values that `check` tries. Default: 1. */
  seed?: number;
  /** How many values `check` tries on each schema. Default: 500. */
  values?: number;
}

export interface Flags extends Omit<Config, 'openapi'> {
  config?: string;
  check?: boolean;
}

/** The flags over the file, with absolute paths. */
export interface Settings extends Config {
  entry: string;
}

type Rule = [expected: string, test: (value: unknown) => boolean];

const PATH: Rule = ['a path', (value) => typeof value === 'string' && value !== ''];
const COUNT: Rule = [
  'a whole number',
  (value) => Number.isSafeInteger(value) && Number(value) >= 0,
];
const RULES: Record<string, Rule> = {
  entry: PATH,
  out: PATH,
  openapi: ['an object', isPlainObject],
  seed: COUNT,
  values: COUNT,
};

export async function resolveSettings(flags: Flags): Promise<Settings> {
  const file = resolve(flags.config ?? CONFIG_FILE);
  if (flags.entry !== undefined) expectFile(resolve(flags.entry));
  const config = flags.config !== undefined || existsSync(file) ? await readConfig(file) : {};
  const [entry, out] = (['entry', 'out'] as const).map((name) => {
    const [flag, option] = [flags[name], config[name]];
    return flag ? resolve(flag) : option && resolve(dirname(file), option);
  });
  if (!entry) throw new UsageError(`name the API's module, here or as "entry" in ${CONFIG_FILE}.`);
  return {
    ...config,
    entry,
    out,
    seed: flags.seed ?? config.seed,
    values: flags.values ?? config.values,
  };
}

async function readConfig(file: string): Promise<Config> {
  const config = (await load(file)).default;
  if (!isPlainObject(config)) {
    throw new UsageError(
      `the default export of ${file} is ${describeValue(config)}, not an object.`,
    );
  }
  for (const [name, value] of Object.entries(config)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new UsageError(
        `"${name}" in ${file} is no option. Use: ${Object.keys(RULES).join(', ')}.`,
      );
    }
    const [expected, test] = RULES[name] as Rule;
    if (value !== undefined && !test(value)) {
      throw new UsageError(
        `"${name}" in ${file} must be ${expected}, but is ${describeValue(value)}.`,
      );
    }
  }
  return config;
}
