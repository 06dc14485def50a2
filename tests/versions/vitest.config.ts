import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { dependencies } = createRequire(import.meta.url)('./package.json');

/** Gives an older version wherever a library is imported: to the adapter and to the tests alike. */
function install(library, alias) {
  return {
    name: 'install',
    enforce: 'pre',
    resolveId(specifier) {
      if (specifier !== library && !specifier.startsWith(`${library}/`)) return undefined;
      return this.resolve(specifier.replace(library, alias), here('package.json'));
    },
  };
}

/** The project of an alias such as `zod-4.0.0`. It runs the files in the folder of its library. */
function projectOf(alias) {
  const [, library, version] = /^(.+)-(\d[\d.]*)$/.exec(alias);
  return {
    ...base,
    root: here('../..'),
    plugins: [install(library, alias)],
    test: {
      ...base.test,
      name: alias,
      include: [`tests/versions/${library}/*.installed.ts`],
      env: { OLDER_VERSION: version },
      testTimeout: 300_000,
    },
  };
}

/** The locked versions are installed here, and a test imports a second copy by its alias. */
const secondCopies = {
  ...base,
  root: here('../..'),
  test: {
    ...base.test,
    name: 'second-copies',
    include: ['tests/versions/**/*.second.ts'],
    testTimeout: 300_000,
  },
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [...Object.keys(dependencies).map(projectOf), secondCopies],
  },
});
