import type { Expected } from './expected.js';
import { readScalar } from './scalar.js';
import type { FieldSink } from './urlencoded.js';

/** As many as `seen` has bits for. */
const MOST_NAMES = 30;

/**
 * The short way for the usual query or path: declared names, each sent once with a plain value.
 * At anything else it gives up, and `decodeFields` reads the fields instead.
 */
export class FlatFields implements FieldSink {
  /** None once it has given up. */
  value: Record<string, unknown> | undefined = {};
  /** One bit for each of the expected scalars. */
  private seen = 0;

  constructor(
    private readonly expected: Expected,
    private room: number,
  ) {}

  add(sent: string, text: unknown): void {
    const { value } = this;
    this.value = undefined;
    if (!value || typeof text !== 'string' || this.room-- <= 0) return;
    const { scalars } = this.expected;
    // Comparing is quicker than hashing a fresh string, and the declared name is quicker as a key.
    for (let index = 0; index < scalars.length && index < MOST_NAMES; index++) {
      const { name, expected } = scalars[index] as Expected['scalars'][number];
      if (name !== sent) continue;
      const scalar = readScalar(text, expected);
      if (typeof scalar === 'symbol' || this.seen & (1 << index)) return;
      this.seen |= 1 << index;
      value[name] = scalar;
      this.value = value;
      return;
    }
  }
}
