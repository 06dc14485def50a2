import { fork } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { drawChart } from './chart.js';
import type { Table } from './measure.js';
import { formatTable, formatTargets } from './report.js';

const SUITES = [
  'validators',
  'request',
  'profile',
  'http',
  'streams',
  'client',
  'types',
  'scaling',
];

const flags = process.argv.slice(2).filter((word) => word === '--quick');
const names = process.argv.slice(2).filter((word) => word !== '--quick');
if (names.some((name) => !SUITES.includes(name))) {
  console.error(`Usage: npm run bench -- [--quick] [${SUITES.join('] [')}]`);
  process.exit(2);
}

const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`;
console.log(`${machine}\n`);
const tables: Table[] = [];
for (const name of names.length > 0 ? names : SUITES) {
  for (const table of await runSuite(name)) {
    tables.push(table);
    console.log(`${formatTable(table)}\n`);
  }
}
if (flags.length === 0) console.log(formatTargets(tables));

// A quick run's figures mean little, and must not replace real ones.
const results = flags.length === 0 ? 'results' : 'results/quick';
const folder = new URL(`../${results}/`, import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('results.json', folder), `${JSON.stringify({ machine, tables }, null, 2)}\n`);
writeFileSync(new URL('chart.svg', folder), drawChart(tables));
console.log(`\nWrote results.json and chart.svg in benchmarks/${results}.`);

function runSuite(name: string): Promise<Table[]> {
  // A compiler in the background keeps dead objects alive, which spoils a reading of memory.
  const exact = name === 'scaling' ? ['--no-concurrent-recompilation'] : [];
  const child = fork(new URL('run-suite.js', import.meta.url), [name, ...flags], {
    execArgv: ['--expose-gc', ...exact],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  return new Promise((resolve, reject) => {
    child.once('message', (message) => resolve(message as Table[]));
    child.once('close', () => reject(new Error(`The ${name} suite failed.`)));
  });
}
