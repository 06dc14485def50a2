import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['tests/sdks/**/*.sdk.ts'],
    // Cargo may have to build every dependency first.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
