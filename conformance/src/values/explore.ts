import type { Case, Trial } from '../trial.js';
import { KINDS, NUMBERS, STRINGS } from './awkward.js';
import type { Dice } from './dice.js';
import { generate } from './generate.js';
import { mutate } from './mutate.js';
import { isContainer, placesAmong, replaceAt, valueAt } from './places.js';
import { show } from './show.js';

/** How hard to look for values on one schema. */
export interface Effort {
  /** How many random values to add. */
  values: number;
  /** At how many places of an accepted value to try every awkward string and number. */
  sweeps: number;
  /** More strings to try at those places. */
  strings: readonly string[];
}

/** Finds values worth trying on a schema, and asks the library about each. The given ones lead. */
export async function explore(
  trial: Trial,
  given: unknown[],
  { values, sweeps, strings }: Effort,
  dice: Dice,
): Promise<{ cases: Case[]; libraryThrows: number }> {
  const seen = new Set<string>();
  const cases: Case[] = [];
  const accepted: unknown[] = [];

  async function add(value: unknown): Promise<void> {
    const key = show(value);
    if (seen.has(key) || key.includes('"__proto__":')) return;
    seen.add(key);
    const found = await trial.ask(value);
    if (found) cases.push(found);
    if (found?.isAccepted && value !== undefined) accepted.push(value);
  }

  for (const value of given) await add(value);
  for (let count = 0; count < values / 3; count++) await add(generate(trial.reading, dice));
  let repairs = accepted.length === 0 ? 1 : 0;
  if (given.length === 0) repairs = 3;
  for (let count = 0; count < repairs; count++) await add(await findAccepted(trial, dice));

  const places = placesAmong(accepted.length > 0 ? accepted : [null]);
  const leaves = places.filter(([root, path]) => !isContainer(valueAt(root, path)));
  for (const [root, path] of leaves.slice(0, sweeps)) {
    for (const value of [...NUMBERS, ...STRINGS, ...strings]) {
      await add(replaceAt(root, path, value));
    }
  }
  for (const [root, path] of places.slice(0, 4 + 4 * sweeps)) {
    for (const value of [...KINDS, undefined]) await add(replaceAt(root, path, value));
  }
  for (let count = values / 3; count < values; count++) {
    const isFresh = accepted.length > 0 && dice.roll(0, 4) > 0;
    const start = isFresh ? dice.pick(accepted) : dice.pick(cases)?.value;
    await add(mutate(start ?? null, dice));
  }
  return { cases, libraryThrows: seen.size - cases.length };
}

/** Mends a generated value where the library complains, since many rules rarely pass by chance. */
async function findAccepted(trial: Trial, dice: Dice): Promise<unknown> {
  let best = await trial.ask(generate(trial.reading, dice));
  for (let stalls = 0; stalls < 100 && !best?.isAccepted; stalls++) {
    const path = dice.pick(best?.issues ?? [])?.path ?? [];
    const fresh = valueAt(generate(trial.reading, dice), path);
    const graft = dice.roll(0, 2) > 0 ? fresh : dice.pick([...STRINGS, ...NUMBERS]);
    const next = await trial.ask(replaceAt(best?.value, path, graft) ?? null);
    if (!next) continue;
    // An issue at the root hides all the others, so a lone one there is no progress.
    const hides = !next.isAccepted && next.issues.some((issue) => issue.path.length < path.length);
    const gain = (best?.issues.length ?? Infinity) - next.issues.length;
    if (hides || (gain < 0 && path.length > 0)) continue;
    if (gain > 0 && path.length > 0) stalls = 0;
    best = next;
  }
  return best?.value ?? null;
}
