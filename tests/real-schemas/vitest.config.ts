import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['tests/real-schemas/*.real.ts'],
    globalSetup: 'tests/real-schemas/share-libraries.ts',
  },
});
