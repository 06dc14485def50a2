import type { Check, ValueCheck } from './properties/check.js';
import type { Fault, Report } from './report.js';
import type { Case, Trial } from './trial.js';
import { createDice } from './values/dice.js';
import { type Effort, explore } from './values/explore.js';
import { simpler } from './values/simpler.js';

/** The settings of a run, and its tally. */
export interface Run {
  seed: number;
  effort: Effort;
  checks: Check[];
  tried: Report['tried'];
}

/** A long value is reported as it stands after this many attempts to simplify it. */
const MOST_ATTEMPTS = 2000;

/** Tests one schema on some values and on others near them. Each check gives one fault at most. */
export async function examine(trial: Trial, given: unknown[], run: Run): Promise<Fault[]> {
  const { source } = trial.candidate;
  const { seed, effort, checks, tried } = run;
  const { cases, libraryThrows } = await explore(trial, given, effort, createDice(seed, source));
  const some = thin(cases, given.length, effort.values / 4);
  tried.schemas += 1;
  tried.values += cases.length;
  tried.libraryThrows += libraryThrows;

  const faults: Fault[] = [];
  const posted = new Set<Case>();
  for (const { property, schema, values, isSlow, traitsOf } of checks) {
    const known = trial.thrownOn.size;
    const message = schema?.(trial, cases);
    if (message) faults.push({ property, source, message });
    const check = values?.(trial, cases);
    const telling = traitsOf ? firstWithEach(cases, (found) => traitsOf(found, trial)) : [];
    const chosen = isSlow ? [...new Set([...some, ...telling])] : cases;
    if (isSlow && check) for (const found of chosen) posted.add(found);
    const failure = check && (await firstFailure(chosen, check));
    tried.validatorThrows += trial.thrownOn.size - known;
    if (failure) faults.push({ property, source, ...(await shrink(trial, check, failure)) });
  }
  tried.requests += posted.size;
  return faults;
}

/** The first `lead` items, and about `more` others, evenly spread. */
export function thin<Item>(items: Item[], lead: number, more: number): Item[] {
  const stride = Math.ceil((items.length - lead) / more);
  return items.filter((_, index) => index < lead || (index - lead) % stride === 0);
}

function firstWithEach(cases: Case[], traitsOf: (found: Case) => string[]): Case[] {
  const firsts = new Map<string, Case>();
  for (const found of cases) {
    for (const trait of traitsOf(found)) if (!firsts.has(trait)) firsts.set(trait, found);
  }
  return [...firsts.values()];
}

type Failure = Pick<Fault, 'value' | 'message'>;

async function firstFailure(cases: Case[], check: ValueCheck): Promise<Failure | undefined> {
  // An absent body is the last resort, so that it hides no fault of a real value.
  const isAbsent = ({ value }: Case): number => Number(value === undefined);
  for (const found of cases.toSorted((a, b) => isAbsent(a) - isAbsent(b))) {
    const message = await check(found);
    if (message) return { value: found.value, message };
  }
  return undefined;
}

async function shrink(trial: Trial, check: ValueCheck, failure: Failure): Promise<Failure> {
  let smallest = failure;
  let candidates = simpler(smallest.value);
  for (let attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
    const { done, value } = candidates.next();
    if (done) break;
    const found = await trial.ask(value);
    const message = found && (await check(found));
    if (!message) continue;
    smallest = { value, message };
    candidates = simpler(value);
  }
  return smallest;
}
