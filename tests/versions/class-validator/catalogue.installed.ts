import { createRequire } from 'node:module';
import * as installed from 'class-validator';
import { test } from 'vitest';
import { runCatalogue } from './suite.js';

const version = process.env.OLDER_VERSION;

test('the adapter agrees with the installed version', async () => {
  await runCatalogue(installed, version);
});

// Only imports are redirected, so `require` still finds the locked version.
test.runIf(version === '0.14.0')('and with a second copy of 0.15', async () => {
  await runCatalogue(createRequire(import.meta.url)('class-validator'), '0.15');
});
