import { checkEntry } from './catalogue.js';
import { checkCompositions } from './compositions.js';
import type { Run } from './examine.js';
import { checkHTTP } from './http/check-http.js';
import { expectCount } from './options.js';
import { lossListed, lossNeeded, noRefusal } from './properties/agreement.js';
import { converts, wellFormed } from './properties/conversion.js';
import { documentLossListed } from './properties/document-losses.js';
import { messages } from './properties/messages.js';
import { revival } from './properties/revival.js';
import { handler, issuePaths } from './properties/served.js';
import { document, output } from './properties/structure.js';
import { targets } from './properties/targets.js';
import {
  countRules,
  type Fault,
  nothingTried,
  PROPERTIES,
  type Property,
  type Report,
} from './report.js';
import type { Sample, Subject } from './subject.js';

export interface ConformanceOptions {
  /** The same seed gives the same report. By default 1. */
  seed?: number;
  /** How many random compositions to try; a tenth as many schemas go over HTTP. By default 100. */
  runs?: number;
  /** How many random values to try on each schema, beside the fixed ones. By default 30. */
  values?: number;
  /** More strings to try on each entry of the catalogue. */
  strings?: readonly string[];
  /** The properties to test. By default, all. */
  properties?: readonly Property[];
}

const ANYWHERE = [
  converts,
  noRefusal,
  lossListed,
  revival,
  wellFormed,
  targets,
  output,
  documentLossListed,
  handler,
  issuePaths,
  messages,
];
/** These need values that only a catalogue's author can be sure to have. */
const IN_CATALOGUE = [lossNeeded, document];

/** Tests that an adapter's JSON Schema and handlers agree with its library. */
export async function checkConformance<Schema>(
  subject: Subject<Schema>,
  options: ConformanceOptions = {},
): Promise<Report> {
  const names = Object.keys(PROPERTIES) as Property[];
  const { seed = 1, runs = 100, values = 30, strings = [], properties = names } = options;
  expectCount({ seed, runs, values });
  const unknown = properties.find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`There is no property "${unknown}". Use: ${names.join(', ')}.`);
  const isWanted = ({ property }: { property: Property }): boolean => properties.includes(property);

  const tried = nothingTried();
  const checks = ANYWHERE.filter(isWanted);
  const nested: Run = { seed, tried, checks, effort: { values, sweeps: 0, strings } };
  const listed: Run = {
    ...nested,
    checks: [...checks, ...IN_CATALOGUE.filter(isWanted)],
    effort: { values, sweeps: 1 + Math.floor(values / 100), strings },
  };

  const faults: Fault[] = [];
  const entries: Report['entries'] = [];
  // A faulty entry would only fail again in every composition that holds it.
  const sound: Sample<Schema>[] = [];
  for (const entry of subject.catalogue) {
    const checked = await checkEntry(subject, entry, listed);
    const found = checked.faults.filter(isWanted);
    entries.push(checked.result);
    faults.push(...found);
    if (found.length === 0) sound.push({ ...entry, values: [...entry.valid, ...entry.invalid] });
  }
  faults.push(...(await checkCompositions(subject, sound, runs, nested)));
  if (properties.includes('http')) faults.push(...(await checkHTTP(subject, runs / 10, nested)));
  return { name: subject.name, seed, faults, entries, rules: countRules(entries), tried };
}
