import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as exported from './index.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const CLIENTS = ['createClient', 'createRpcClient'];

const bundle = (names) =>
  build({
    absWorkingDir: root,
    stdin: {
      contents: `export { ${names} } from './packages/client/src/index.ts'`,
      resolveDir: root,
    },
    tsconfig: 'tsconfig.json',
    bundle: true,
    minify: true,
    format: 'esm',
    metafile: true,
    write: false,
  });

test.each(CLIENTS)('%s, with every helper, is at most 5 KB gzipped', async (client) => {
  const helpers = Object.keys(exported).filter((name) => !CLIENTS.includes(name));
  const { outputFiles } = await bundle([client, ...helpers]);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(5000);
});

test('from other packages it takes only the encoders and the errors of core', async () => {
  const { metafile } = await bundle(Object.keys(exported));
  const [{ inputs }] = Object.values(metafile.outputs);
  const taken = Object.keys(inputs).filter(
    (file) => inputs[file].bytesInOutput > 0 && !file.startsWith('packages/client/'),
  );
  const shared =
    /^packages\/(?:schema\/src\/model\/values|contract\/src\/manifest)\.ts$|^packages\/core\/src\/(?:codec\/(?:\w+-encode|wire|media-type)|errors\/(?:from-answer|http-exception|invalid|issue))\.ts$/;
  expect(taken).toContain('packages/core/src/codec/fields-encode.ts');
  expect(taken.filter((file) => !shared.test(file))).toEqual([]);
});
