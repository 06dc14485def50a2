import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const BASE = "export { procedure } from 'samewise'; export { createApi } from 'samewise/server';";

async function filesIn(contents) {
  const { metafile } = await build({
    absWorkingDir: root,
    stdin: { contents, resolveDir: root },
    tsconfig: 'tsconfig.json',
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
}

const plain = await filesIn(BASE);

test.each([
  ['provide', 'samewise', 'packages/core/src/handler/provide.ts'],
  ['setCookie', 'samewise', 'node_modules/cookie/dist/index.js'],
  ['NotFoundException', 'samewise', 'packages/core/src/errors/status-exceptions.ts'],
  ['bearerAuth', 'samewise/server', 'packages/server/src/authenticate.ts'],
  ['authorize', 'samewise/server', 'packages/server/src/authorize.ts'],
  ['Body', 'samewise/server', 'packages/server/src/parameters.ts'],
])('a server holds the code of %s only if it uses that', async (name, from, file) => {
  expect(plain).not.toContain(file);
  expect(await filesIn(`${BASE} export { ${name} } from '${from}';`)).toContain(file);
});
