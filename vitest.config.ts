import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@samewise\/conformance$/, replacement: `${root}conformance/src/index.ts` },
      { find: /^@?samewise\/([^/]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@?samewise\/([^/]+)\/(.+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  oxc: { decorator: { legacy: true } },
  test: {
    include: ['{packages,conformance,tests}/**/*.test.ts'],
    // By default one core stays idle, which on two is half.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
