// Compiles every TypeScript sample in the README and the docs against the built package.
// A sample whose first line names a file, as `// api.ts` does, can be imported by others on its page.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, run } from './run.mjs';

// Inside the checkout, so that `samewise` resolves through the root's own exports.
const SAMPLES = join(ROOT, '.samples');
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  moduleDetection: 'force',
  experimentalDecorators: true,
  lib: ['esnext', 'dom'],
  types: ['node'],
};

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
let count = 0;
rmSync(SAMPLES, { recursive: true, force: true });
for (const page of pages.filter((name) => name.endsWith('.md'))) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  for (const { 1: code, index } of text.matchAll(/^```ts\n(.*?)^```/gms)) {
    const line = text.slice(0, index).split('\n').length;
    const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `line-${line}.ts`;
    const file = join(SAMPLES, page, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
    count++;
  }
}
writeFileSync(join(SAMPLES, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
run('tsc', ['-p', SAMPLES]);
rmSync(SAMPLES, { recursive: true });
console.log(`${count} samples compile.`);
