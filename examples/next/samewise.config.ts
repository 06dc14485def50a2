import type { Config } from 'samewise/cli';
import { info } from './src/server/info';

export default {
  entry: 'src/server/api.ts',
  out: 'src/generated',
  openapi: { info },
} satisfies Config;
