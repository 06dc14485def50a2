import { createUnlistedFinder } from '../src/excuses.js';
import { optionsAt } from '../src/forms.js';
import type { Entry, EntryResult } from '../src/index.js';
import { findError } from '../src/judge.js';
import type { Reader } from '../src/readers.js';
import { type Case, MAIN, type Trial } from '../src/trial.js';
import { createDice } from '../src/values/dice.js';
import { explore } from '../src/values/explore.js';
import { isContainer, type Path, placesOf, replaceAt, valueAt } from '../src/values/places.js';

export type Outcome = EntryResult['outcome'];

/** From the best to the worst. */
export const OUTCOMES: Outcome[] = ['exact', 'looser', 'silently-looser', 'refuses', 'fails'];

const SEED = 1;
const EFFORT = { values: 30, sweeps: 1, strings: [] };

/** The values on which every converter of an entry is judged, with the library's verdicts. */
export async function casesOf(trial: Trial, entry: Entry<unknown>): Promise<Case[]> {
  const given = [...entry.valid, ...entry.invalid];
  const { cases } = await explore(trial, given, EFFORT, createDice(SEED, entry.source));
  // JSON Schema has no word for an absent body, and calls a file a string or an object.
  return cases.filter(({ value }) => value !== undefined && !mimicsFile(trial, value));
}

/** How one converter's schema fares under one validator. Every figure comes from here. */
export async function outcomeOf(trial: Trial, reader: Reader, cases: Case[]): Promise<Outcome> {
  const judge = trial.judge(reader, MAIN);
  if (!judge || cases.some(({ value }) => trial.findThrow(reader, MAIN, value))) return 'fails';
  const spellings = (value: unknown): unknown[] => [value, withFilesAsText(trial, value)];

  const good = cases.filter(({ isAccepted }) => isAccepted);
  const isRefused = ({ value }: Case): boolean =>
    spellings(value).every((spelling) => findError(judge, spelling) !== undefined);
  if (good.some(isRefused)) return 'refuses';

  const findUnlisted = createUnlistedFinder(trial, MAIN);
  for (const { value, issues } of cases.filter(({ isAccepted }) => !isAccepted)) {
    const passes = spellings(value).some((spelling) => judge(spelling).length === 0);
    if (passes && (await findUnlisted(issues, value))) return 'silently-looser';
  }
  return trial.explain(MAIN).losses.length > 0 ? 'looser' : 'exact';
}

export function worstOf(outcomes: Outcome[]): Outcome {
  return OUTCOMES.findLast((outcome) => outcomes.includes(outcome)) ?? 'exact';
}

export function bestOf(outcomes: Outcome[]): Outcome {
  return OUTCOMES.find((outcome) => outcomes.includes(outcome)) ?? 'fails';
}

/** Whether a string or an object stands where the library wants a file, and takes neither. */
function mimicsFile(trial: Trial, value: unknown): boolean {
  return placesOf(value).some((path) => {
    const member = valueAt(value, path);
    const isObject = isContainer(member) && !Array.isArray(member);
    if (typeof member !== 'string' && !isObject) return false;
    const kinds = kindsAt(trial, path);
    return kinds.includes('file') && !kinds.includes(isObject ? 'object' : 'string');
  });
}

/** A value with a binary string of the same size for each file that the library wants. */
function withFilesAsText(trial: Trial, value: unknown): unknown {
  let spelled = value;
  for (const path of placesOf(value)) {
    const member = valueAt(value, path);
    if (!(member instanceof Blob) || !kindsAt(trial, path).includes('file')) continue;
    spelled = replaceAt(spelled, path, 'x'.repeat(member.size));
  }
  return spelled;
}

function kindsAt({ form }: Trial, path: Path): (string | undefined)[] {
  return optionsAt(form, path).map(({ kind }) => kind);
}
