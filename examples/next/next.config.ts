import { resolve } from 'node:path';
import type { NextConfig } from 'next';

// Only because `samewise` is linked from the top of this checkout.
export default { turbopack: { root: resolve('../..') } } satisfies NextConfig;
