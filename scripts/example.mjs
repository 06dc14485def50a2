// Builds the Next.js example, and runs the script of it that the argument names.
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';

for (const script of ['build', process.argv[2]])
  run('npm', ['run', script], join(ROOT, 'examples/next'));
