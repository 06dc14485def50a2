import { join } from 'node:path';
import type { Contract } from '@samewise/contract';
import { toSdk } from '@samewise/sdk';
import { buildModel } from '../../../packages/sdk/src/model/build.js';
import { readRuntime } from '../../../packages/sdk/src/runtime-files.js';
import { TRAITS } from '../../../packages/sdk/src/rust/names.js';
import { DEPENDENCIES } from '../../../packages/sdk/src/rust/package-files.js';
import { type Call, type Driver, spawnDriver, type Target } from '../driver.js';
import { freshFolder, run, writeTree } from '../workspace.js';
import { cargo, clippy, manifestOf, source, TARGET, under } from './cargo.js';
import { writeDispatch } from './dispatch.js';

const PARTS = ['params', 'query', 'headers', 'body'] as const;

/** `JSON.stringify` escapes a surrogate only where it stands alone. */
const HALF_OF_A_PAIR = /(?<!\\)(?:\\\\)*\\ud[89a-f]/;

export const target: Target = { start, compile };

/** The sources of a contract's package, with the modules open that a test reaches into. */
export function openSources(contract: Contract): Record<string, string> {
  const { files } = toSdk(contract, { lang: 'rust', name: 'sdk', sourceOnly: true });
  return { ...files, 'mod.rs': files['mod.rs'].replace(/^mod /gm, 'pub mod ') };
}

/** Writes the driver's crate for a contract, and gives its folder. */
export function writeDriver(contract: Contract, name: string): string {
  const folder = freshFolder(`rust-${name}`);
  // A call may be deeper than any answer that the package reads.
  const dependencies = DEPENDENCIES.map((line) =>
    line.replace('"float_roundtrip"', '$&, "unbounded_depth"'),
  );
  writeTree(folder, {
    'Cargo.toml': manifestOf(`driver-${name}`, dependencies),
    'src/dispatch.rs': writeDispatch(buildModel(contract, TRAITS)),
    ...under('src/', readRuntime(new URL('./driver/', import.meta.url), '.rs')),
    ...under('src/sdk/', openSources(contract)),
  });
  return folder;
}

async function start(contract: Contract, name: string): Promise<Driver> {
  const folder = writeDriver(contract, name);
  await cargo('build', [], folder);
  const driver = spawnDriver(join(TARGET, 'debug', `driver-${name}`), [], folder);
  const { methods } = buildModel(contract, TRAITS);
  const keyOf = ({ module, name }: Pick<Call, 'module' | 'name'>) => JSON.stringify([module, name]);
  const indexes = new Map(methods.map(({ operation }, index) => [keyOf(operation), index]));
  return {
    async call(call) {
      if (HALF_OF_A_PAIR.test(JSON.stringify(call))) return { isUnsendable: true };
      const index = indexes.get(keyOf(call));
      const declared = methods[index].inputs.map(({ part }) => part);
      const undeclared = PARTS.filter(
        (part) => call[part] !== undefined && !declared.includes(part),
      );
      return driver.call({ ...call, index, undeclared } as Call);
    },
    close: driver.close,
  };
}

/** Each package is a module of one crate. They have the same runtime, so that is there once. */
async function compile(contracts: Contract[], name: string): Promise<void> {
  const folder = freshFolder(`rust-${name}`);
  for (const [index, contract] of contracts.entries()) {
    const { files } = toSdk(contract, { lang: 'rust', name: 'sdk' });
    const runtime = index === 0 ? 'pub(crate) mod runtime;' : 'use crate::sdk0::runtime;';
    const entry = files['src/lib.rs']
      .replace('mod runtime;', runtime)
      .replace(/^#!\[recursion_limit.*/m, '');
    const sources = Object.entries(files).flatMap(([path, text]) =>
      path.startsWith('src/') ? [[path.slice(4), text]] : [],
    );
    writeTree(join(folder, `src/sdk${index}`), {
      ...Object.fromEntries(sources),
      'mod.rs': `${entry}\nmod samples;\n`,
      'samples.rs': samplesOf(files['README.md']),
    });
  }
  writeTree(folder, {
    'Cargo.toml': `${manifestOf(`compile-${name}`)}\n[features]\nblocking = []\n`,
    'src/lib.rs': contracts.map((_, index) => `pub mod sdk${index};\n`).join(''),
  });
  await clippy(folder, '--features', 'blocking');
}

/** Each call of a README in a function of its own. A sample does nothing with its result. */
function samplesOf(readme: string): string {
  const operations = readme.slice(readme.indexOf('\n## Operations'));
  const functions = Array.from(
    operations.matchAll(/^(`{3,})rust\n(.*?)\n\1$/gms),
    ([, , code], index) =>
      `async fn sample${index}(client: Client) -> Result<()> {\n${code}\nOk(())\n}`,
  );
  return `#![allow(unused, deprecated, clippy::let_unit_value, clippy::unit_arg)]
#![allow(clippy::approx_constant, clippy::excessive_precision)]
use super::{types, Client, File, Result};

${functions.join('\n\n')}`;
}

/** Builds the example program on a package, as a path dependency, and runs it. */
export async function runExample(packageFolder: string, baseUrl: string): Promise<string> {
  const folder = freshFolder('rust-example');
  const shop = `shop = { path = ${JSON.stringify(packageFolder)}, features = ["blocking"] }`;
  writeTree(folder, {
    'Cargo.toml': manifestOf('example', [shop]),
    'src/main.rs': `#![deny(warnings)]\n${source('example.rs')}`,
  });
  await cargo('build', [], folder);
  return run(join(TARGET, 'debug/example'), [baseUrl], folder);
}
