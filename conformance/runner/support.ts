import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkConformance, type Property, type Report } from '../src/index.js';
import { LIBRARIES, type Load, stockOf } from './libraries.js';

/** How one library fares under its adapter, and under its own converter. */
export interface Support {
  title: string;
  /** The installed packages, such as `zod 4.6.7`. */
  versions: string[];
  ours: Report;
  stock: Report;
}

/** The page's place in the repository. */
export const SUPPORT_PAGE = 'docs/support.md';

/** The properties that decide an outcome. They are all that a stock converter is held to. */
export const AGREEMENT: Property[] = ['converts', 'no-refusal', 'loss-listed'];

const OPTIONS = { runs: 0, properties: AGREEMENT };

/** Runs each library's catalogue under both converters, on the same values. */
export async function measureSupport(root: string, load: Load): Promise<Support[]> {
  const measured: Support[] = [];
  for (const [name, { title, packages }] of Object.entries(LIBRARIES)) {
    const library = await load(name);
    measured.push({
      title,
      versions: packages.map((installed) => `${installed} ${versionOf(root, installed)}`),
      ours: await checkConformance(library.subject, OPTIONS),
      stock: await checkConformance(stockOf(library), OPTIONS),
    });
  }
  return measured;
}

function versionOf(root: string, name: string): string {
  return JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8')).version;
}
