import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Contract } from '@samewise/contract';
import { toSdk } from '@samewise/sdk';
import { buildModel } from '../../../packages/sdk/src/model/build.js';
import { attributesOf, TRAITS } from '../../../packages/sdk/src/python/names.js';
import { spawnDriver, type Target } from '../driver.js';
import { freshFolder, run, writeTree } from '../workspace.js';
import { ENV, HERE, PYTHON, readSource, SYSTEM_PYTHON, typeCheck } from './tools.js';

export const target: Target = {
  async start(contract, name) {
    const folder = freshFolder(`python-${name}`);
    writeSources(contract, join(folder, 'sdk'));
    writeTree(folder, { 'driver.py': readSource('driver.py') });
    const driver = spawnDriver(PYTHON, ['driver.py'], folder, ENV);
    const paths = attributePathsOf(contract);
    return {
      call: (call) => driver.call({ ...call, attributes: paths.get(keyOf(call)) }),
      close: driver.close,
    };
  },

  async compile(contracts, name) {
    const folder = freshFolder(`python-${name}`);
    const packages = contracts.map((contract, index) => {
      const { files } = toSdk(contract, { lang: 'python', name: `api${index}` });
      const samples = samplesOf(files['README.md'], `api${index}`);
      writeTree(folder, { ...files, [`src/samples${index}.py`]: samples });
      return `api${index}`;
    });
    const modules = packages.flatMap((each, index) => [
      `${each}.types`,
      `${each}.errors`,
      `samples${index}`,
    ]);
    await run(PYTHON, ['-B', '-c', `import ${modules.join(', ')}`], join(folder, 'src'), ENV);
    // Each package has the same runtime, which the package tests check.
    await typeCheck(folder, { exclude: ['**/_runtime'] });
  },
};

/** Writes a contract's sources, with no package around them. */
export function writeSources(contract: Contract, folder: string, options = {}): void {
  const { files } = toSdk(contract, { lang: 'python', name: 'sdk', sourceOnly: true, ...options });
  writeTree(folder, files);
}

/** Builds a package's sdist, and its wheel from that, into a folder. Gives the wheel's path. */
export async function buildWheel(packageFolder: string, folder: string): Promise<string> {
  const args = ['-m', 'build', '--no-isolation', '--outdir', folder, packageFolder];
  await run(SYSTEM_PYTHON, args, folder);
  return join(folder, readdirSync(folder).find((file) => file.endsWith('.whl')) as string);
}

/** Installs the wheel of a package into a virtual environment, and runs `example.py` there. */
export async function runExample(packageFolder: string, baseUrl: string): Promise<string> {
  const folder = freshFolder('python-example');
  const wheel = await buildWheel(packageFolder, folder);
  await run(SYSTEM_PYTHON, ['-m', 'venv', '--system-site-packages', 'venv'], folder);
  const python = join(folder, 'venv/bin/python');
  await run(python, ['-m', 'pip', 'install', '--no-index', wheel], folder);
  return run(python, ['-I', 'example.py', baseUrl], HERE, ENV);
}

/** A module with a function for each sample under a README's operations. */
export function samplesOf(readme: string, module: string): string {
  const operations = readme.slice(readme.indexOf('\n## Operations\n'));
  const functions = Array.from(
    operations.matchAll(/^(`{3,})python\n(.*?)\n\1$/gms),
    ([, , code], index) =>
      `def sample_${index}(client: Client) -> object:\n${code.replace(/^/gm, '    ')}\n    return locals()\n`,
  );
  const variables = '# pyright: reportUnusedVariable=false';
  return [`${variables}\nfrom ${module} import Client as Client\n`, ...functions].join('\n\n');
}

const keyOf = ({ module, name }) => JSON.stringify([...module, name]);

/** The attributes that lead from a client to each method. */
function attributePathsOf(contract: Contract): Map<string, string[]> {
  const model = buildModel(contract, TRAITS);
  const attributes = attributesOf(model);
  const entriesOf = ({ methods, modules }, path) => [
    ...methods.map((method) => [keyOf(method.operation), [...path, attributes.get(method)]]),
    ...modules.flatMap((module) => entriesOf(module, [...path, attributes.get(module)])),
  ];
  return new Map(entriesOf(model.root, []));
}
