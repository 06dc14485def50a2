/** One side of a comparison. `run` does the work once, and throws at a wrong answer. */
export interface Contender {
  name: string;
  run(): unknown;
}

/** A comparison, ready to print. */
export interface Table {
  title: string;
  unit: string;
  /** The row that ratios are taken against. */
  baseline: string;
  rows: Row[];
}

export interface Row {
  name: string;
  /** The median of the rounds. */
  value: number;
  /** The median of each round's ratio to the baseline, which cancels the machine's drift. */
  ratio: number;
}

export interface Rounds {
  rounds?: number;
  /** How long one contender runs in one round. */
  milliseconds?: number;
}

/** `--quick` proves that the benchmarks run. Its figures mean little. */
export const IS_QUICK: boolean = process.argv.includes('--quick');

/** Times contenders in microseconds a call. The first is the baseline. */
export async function compare(
  title: string,
  contenders: Contender[],
  { rounds = 21, milliseconds = 100 }: Rounds = {},
): Promise<Table> {
  const span = IS_QUICK ? 2 : milliseconds;
  const counts = new Map<Contender, number>();
  for (const contender of contenders) {
    // Doubling the batch, up to ten rounds' worth, also lets the optimiser finish.
    let count = 1;
    while ((await time(contender, count)) * count < span * 10_000) count *= 2;
    counts.set(contender, Math.ceil((span * 1000) / (await time(contender, Math.ceil(count / 4)))));
  }
  const sample = (contender: Contender): Promise<number> =>
    time(contender, counts.get(contender) ?? 1);
  return interleave(title, 'µs', contenders, sample, rounds);
}

/** Samples each contender once a round, in an order that rotates. The first is the baseline. */
export async function interleave<Each extends { name: string }>(
  title: string,
  unit: string,
  contenders: Each[],
  sample: (contender: Each) => Promise<number>,
  rounds: number,
): Promise<Table> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < (IS_QUICK ? 1 : rounds); round++) {
    for (const turn of contenders.keys()) {
      const index = (round + turn) % contenders.length;
      samples[index]?.push(await sample(contenders[index] as Each));
    }
  }
  const [base = []] = samples;
  const rows = samples.map((values, index) => ({
    name: (contenders[index] as Each).name,
    value: median(values),
    ratio: median(values.map((value, round) => value / (base[round] as number))),
  }));
  return { title, unit, baseline: (rows[0] as Row).name, rows };
}

/** Throws unless an answer is the expected one. */
export function check(name: string, answer: unknown, expected: unknown): void {
  if (answer !== expected) throw new Error(`${name} answered ${answer}, not ${expected}.`);
}

async function time({ run }: Contender, count: number): Promise<number> {
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    const result = run();
    if (result instanceof Promise) await result;
  }
  const elapsed = performance.now() - start;
  // Weak references and timers are released only between turns of the event loop.
  await new Promise(setImmediate);
  return (elapsed * 1000) / count;
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}
