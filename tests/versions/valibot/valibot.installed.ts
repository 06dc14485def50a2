import { createRequire } from 'node:module';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { testCatalogue, testDifferences } from './promises.js';

const version = process.env.OLDER_VERSION;

test('the older version is the one that is imported', () => {
  expect('trimmed' in v).toBe(false);
});

testCatalogue(v, version);
testDifferences(v, version);

describe('with schemas of the locked version', () => {
  // Node resolves this one, so it is not redirected.
  const locked = createRequire(new URL('../../../package.json', import.meta.url))('valibot');
  if (version === '1.0.0') testCatalogue(locked, '1.6.0');
  testDifferences(locked, '1.6.0');
});
