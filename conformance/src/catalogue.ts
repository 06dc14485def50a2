import { examine, type Run } from './examine.js';
import type { EntryResult, Fault, Property } from './report.js';
import type { Entry, Subject } from './subject.js';
import { candidateOf, createTrial, MAIN, type Trial } from './trial.js';

/** The faults that decide an entry's outcome, the gravest first. */
const OUTCOMES: [Property, EntryResult['outcome']][] = [
  ['converts', 'fails'],
  ['no-refusal', 'refuses'],
  ['loss-listed', 'silently-looser'],
];

/** Tests one entry of a catalogue, and its own labels too. */
export async function checkEntry<Schema>(
  subject: Subject<Schema>,
  entry: Entry<Schema>,
  run: Run,
): Promise<{ result: EntryResult; faults: Fault[] }> {
  const { rule, source, valid, invalid, hasUserCode = false } = entry;
  const trial = createTrial(candidateOf(subject, entry));
  const checks = run.checks.filter(({ property }) => !hasUserCode || property !== 'loss-needed');
  const faults = await examine(trial, [...valid, ...invalid], { ...run, checks });

  // JSON Schema has no word for an absent body, so that alone does not decide the outcome.
  const deciding = faults.filter((fault) => !('value' in fault) || fault.value !== undefined);
  const failed = new Set(deciding.map(({ property }) => property));
  const [, failure] = OUTCOMES.find(([property]) => failed.has(property)) ?? [];
  const losses = trial.judge('ajv-client', MAIN) ? trial.explain(MAIN).losses : [];
  const outcome = failure ?? (losses.length > 0 ? 'looser' : 'exact');
  if (outcome !== 'fails') faults.push(...(await findWrongLabels(trial, entry)));
  return { result: { rule, source, hasUserCode, outcome, losses }, faults };
}

async function findWrongLabels(trial: Trial, entry: Entry<unknown>): Promise<Fault[]> {
  const fault = { property: 'catalogue', source: entry.source } as const;
  if (entry.valid.length + entry.invalid.length === 0) {
    return [{ ...fault, message: 'The entry has no values.' }];
  }
  const faults: Fault[] = [];
  for (const label of ['valid', 'invalid'] as const) {
    for (const value of entry[label]) {
      const found = await trial.ask(value);
      if ((found?.isAccepted ?? false) === (label === 'valid')) continue;
      const truth = found ? 'the library disagrees' : 'it cannot travel, or the library throws';
      faults.push({ ...fault, value, message: `It is listed as ${label}, but ${truth}.` });
    }
  }
  return faults;
}
