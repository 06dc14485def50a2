import { createRequire } from 'node:module';
import * as locked from 'valibot';
import { describe } from 'vitest';
import { testCatalogue, testDifferences } from './promises.js';

const require = createRequire(import.meta.url);
const aliases = Object.keys(require('../package.json').dependencies);
const versions = aliases.flatMap((alias) => /^valibot-(.*)/.exec(alias)?.[1] ?? []);

describe.each(versions)('a second copy, of Valibot %s', (version) => {
  const v = require(`valibot-${version}`);
  if (version === '1.0.0') testCatalogue(v, version);
  testDifferences(v, version);
});

describe('a minified copy of Valibot 1.2.0', () => {
  const path = require.resolve('valibot-1.2.0').replace('index.cjs', 'index.min.cjs');
  testDifferences(require(path), '1.2.0');
});

describe('the locked version', () => testDifferences(locked, '1.6.0'));
