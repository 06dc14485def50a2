// Puts the runtimes that tsc does not know beside the code that writes them out.
import { cpSync, rmSync } from 'node:fs';

for (const language of ['python', 'rust']) {
  const to = new URL(`dist/${language}/runtime`, import.meta.url);
  rmSync(to, { recursive: true, force: true });
  cpSync(new URL(`src/${language}/runtime`, import.meta.url), to, {
    recursive: true,
    filter: (path) => !path.endsWith('__pycache__'),
  });
}
