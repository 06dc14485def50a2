import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const { outputFiles, metafile } = await build({
  absWorkingDir: fileURLToPath(new URL('../../..', import.meta.url)),
  entryPoints: ['packages/client/src/index.ts'],
  tsconfig: 'tsconfig.json',
  bundle: true,
  minify: true,
  format: 'esm',
  metafile: true,
  write: false,
});

test('the whole client is at most 5 KB gzipped', () => {
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(5000);
});

test('from other packages it takes only the encoders and the errors of core', () => {
  const [{ inputs }] = Object.values(metafile.outputs);
  const taken = Object.keys(inputs).filter(
    (file) => inputs[file].bytesInOutput > 0 && !file.startsWith('packages/client/'),
  );
  const shared =
    /^packages\/(?:schema\/src\/model\/values|contract\/src\/manifest)\.ts$|^packages\/core\/src\/(?:codec\/(?:\w+-encode|wire|media-type)|errors\/(?:from-answer|http-exception|invalid|issue))\.ts$/;
  expect(taken).toContain('packages/core/src/codec/fields-encode.ts');
  expect(taken.filter((file) => !shared.test(file))).toEqual([]);
});
