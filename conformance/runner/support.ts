import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Explanation, JSONSchema } from '@samewise/schema';
import type { Entry } from '../src/index.js';
import { READERS } from '../src/readers.js';
import { type Case, candidateOf, createTrial, MAIN, type Trial } from '../src/trial.js';
import { LIBRARIES, type Library, type Load, stockOf } from './libraries.js';
import { bestOf, casesOf, type Outcome, outcomeOf, worstOf } from './outcomes.js';
import { type RowEntries, type Uncounted, whyUncounted } from './uncounted.js';

/** Samewise under its own client and under a standard validator, and the library's own converter. */
export type Side = 'client' | 'standard' | 'stock';

/** A built-in schema or rule, with the worst outcome among its entries on each side. */
export interface Row extends Record<Side, Outcome> {
  rule: string;
  /** Why the figures leave it out, if they do. */
  uncounted: Uncounted | undefined;
  /** The messages of its losses. */
  reasons: string[];
}

/** How one library fares under its adapter, and under its own converter. */
export interface Support {
  /** Its folder in `libraries/`. */
  name: string;
  title: string;
  /** The installed packages, such as `zod 4.6.7`. */
  versions: string[];
  /** How many entries the rows have in all. */
  schemas: number;
  rows: Row[];
}

type Lenient = (schema: never) => JSONSchema;
type Measure = Omit<Row, 'rule' | 'uncounted'>;

/** The page's place in the repository. */
export const SUPPORT_PAGE = 'docs/support.md';

/** Runs each library's catalogue on every side, on the same values. */
export async function measureSupport(root: string, load: Load): Promise<Support[]> {
  const { LENIENT } = await import('../libraries/lenient.js');
  const measured: Support[] = [];
  for (const [name, { title, packages }] of Object.entries(LIBRARIES)) {
    const library = await load(name);
    measured.push({
      name,
      title,
      versions: packages.map((installed) => `${installed} ${versionOf(root, installed)}`),
      schemas: library.subject.catalogue.length,
      rows: await measureRows(name, library, LENIENT[name]),
    });
  }
  return measured;
}

/** `lenient` is the stock converter with the settings under which it does not throw. */
export async function measureRows(
  name: string,
  library: Library,
  lenient?: Lenient,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (const entries of byRow(library.subject.catalogue)) {
    const measures: Measure[] = [];
    for (const entry of entries) measures.push(await measureEntry(library, entry, lenient));
    const worst = (side: Side): Outcome => worstOf(measures.map((measure) => measure[side]));
    rows.push({
      rule: entries[0].rule,
      uncounted: whyUncounted(name, entries),
      client: worst('client'),
      standard: worst('standard'),
      stock: worst('stock'),
      reasons: [...new Set(measures.flatMap(({ reasons }) => reasons))],
    });
  }
  return rows;
}

/** The rows that the figures are made of. */
export function countedOf(rows: Row[]): Row[] {
  return rows.filter(({ uncounted }) => uncounted === undefined);
}

async function measureEntry(
  library: Library,
  entry: Entry<unknown>,
  lenient: Lenient | undefined,
): Promise<Measure> {
  const ours = createTrial(candidateOf(library.subject, entry));
  const cases = await casesOf(ours, entry);
  const client = await outcomeOf(ours, 'ajv-client', cases);
  const losses = client === 'fails' ? [] : ours.explain(MAIN).losses;

  const candidate = candidateOf(stockOf(library), entry);
  let stock = await bestOutcomeOf(createTrial(candidate), cases);
  if (stock === 'fails' && lenient) {
    const explain = (): Explanation => ({ schema: lenient(entry.schema as never), losses: [] });
    // Where this is not exact either, the throw has warned the user, and that stands.
    const retried = await bestOutcomeOf(createTrial({ ...candidate, explain }), cases);
    if (retried === 'exact') stock = retried;
  }
  return {
    client,
    standard: await outcomeOf(ours, 'stock Ajv', cases),
    stock,
    reasons: losses.map(({ message }) => message),
  };
}

/** A stock converter gets the validator that suits it better. */
async function bestOutcomeOf(trial: Trial, cases: Case[]): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  for (const reader of READERS) outcomes.push(await outcomeOf(trial, reader, cases));
  return bestOf(outcomes);
}

/** The entries of a rule share a row, but for those that run a function of the user's. */
export function byRow(catalogue: Entry<unknown>[]): Iterable<RowEntries> {
  const rows = new Map<string, RowEntries>();
  for (const entry of catalogue) {
    const key = JSON.stringify([entry.rule, entry.hasUserCode === true]);
    const known = rows.get(key);
    if (known) known.push(entry);
    else rows.set(key, [entry]);
  }
  return rows.values();
}

function versionOf(root: string, name: string): string {
  return JSON.parse(readFileSync(join(root, 'node_modules', name, 'package.json'), 'utf8')).version;
}
