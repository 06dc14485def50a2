import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { IS_QUICK, interleave, type Table } from '../measure.js';
import { PROGRAMS } from '../typed-programs.js';

const TSC = fileURLToPath(new URL('../../../node_modules/.bin/tsc', import.meta.url));
const FLAGS =
  '--ignoreConfig --noEmit --strict --skipLibCheck --module preserve --extendedDiagnostics --checkers 1';

export async function run(): Promise<Table[]> {
  const modules = IS_QUICK ? 2 : 50;
  const folder = new URL('../programs/', import.meta.url);
  mkdirSync(folder, { recursive: true });
  const programs = Object.entries(PROGRAMS).map(([name, write]) => {
    const file = fileURLToPath(new URL(`${name}.ts`, folder));
    writeFileSync(file, write(modules, 10));
    return { name, file };
  });
  // A type error makes tsc exit with 1, and so fails the benchmark.
  const figure =
    (label: string) =>
    async ({ file }: { file: string }) => {
      const report = execFileSync(TSC, [...FLAGS.split(' '), file], { encoding: 'utf8' });
      return Number(new RegExp(`^${label}: +([\\d.]+)`, 'm').exec(report)?.[1]);
    };
  const title = `Type-checking ${modules * 10} handlers and a call to each`;
  return [
    await interleave(title, 'instantiations', programs, figure('Instantiations'), 1),
    await interleave(`${title}, timed`, 's', programs, figure('Check time'), 5),
  ];
}
