import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { toSdk } from '@samewise/sdk';
import { spawnDriver, type Target } from '../driver.js';
import { freshFolder, run, writeTree } from '../workspace.js';
import { addPackage, typeCheck, withInstalled } from './project.js';

const LOAD = `
  import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  for (const name of process.argv.slice(2)) {
    (await import(name)).createClient();
    require(name).createClient();
  }`;

export const target: Target = {
  async start(contract, name) {
    const project = freshFolder(`typescript-${name}`);
    addPackage(project, contract, 'driven');
    copyFileSync(new URL('driver.mjs', import.meta.url), join(project, 'driver.mjs'));
    return spawnDriver(process.execPath, ['driver.mjs'], project);
  },

  async compile(contracts, name) {
    const project = freshFolder(`typescript-${name}`);
    const entries = contracts.flatMap((contract, index) => {
      const own = `package${index}`;
      const files = addPackage(project, contract, own);
      const sources = toSdk(contract, { lang: 'typescript', name: own, sourceOnly: true });
      writeTree(join(project, 'sources', own), sources.files);
      writeTree(project, { [`samples/${own}.ts`]: programOf(files['README.md']) });
      const subpaths = Object.keys(JSON.parse(files['package.json']).exports);
      return subpaths
        .filter((path) => path !== './package.json')
        .map((path) => own + path.slice(1));
    });
    writeTree(project, { 'load.mjs': LOAD });
    await typeCheck(project, ['sources'], { noUnusedLocals: true, noUnusedParameters: true });
    await typeCheck(project, ['samples']);
    await run(process.execPath, ['load.mjs', ...entries], project);
  },
};

/** Installs a package from its tarball, and gives what the example prints with it. */
export function runExample(packageFolder: string, baseUrl: string): Promise<string> {
  return withInstalled(packageFolder, (project) => {
    copyFileSync(new URL('example.mjs', import.meta.url), join(project, 'example.mjs'));
    return run(process.execPath, ['example.mjs', baseUrl], project);
  });
}

/** The code of a README. Its first block makes the client that the others call. */
function programOf(readme: string): string {
  const [setup, ...samples] = Array.from(
    readme.matchAll(/^(`{3,})ts\n(.*?)\n\1$/gms),
    ([, , code]) => code,
  );
  return [setup, ...samples.map((sample) => `{\n${sample}\n}`)].join('\n');
}
