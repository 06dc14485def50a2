import fc from 'fast-check';

/** Seeded choices, for what is easier to write as steps than as an arbitrary. */
export interface Dice {
  /** A whole number from `min` to `max`, both included. */
  roll(min: number, max: number): number;
  pick<Item>(items: readonly Item[]): Item;
}

const ROLLS = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });

/** Dice for one schema. They depend on its source, so that its neighbours change nothing. */
export function createDice(seed: number, source: string): Dice {
  const [rolls] = fc.sample(ROLLS, { seed: seed ^ fc.hash(source), numRuns: 1 });
  const roll: Dice['roll'] = (min, max) => min + (rolls?.next().value % (max - min + 1));
  return { roll, pick: (items) => items[roll(0, items.length - 1)] as never };
}
