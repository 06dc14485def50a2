import { readScalar } from './scalar.js';
import type { Shape } from './shape.js';
import type { FieldSink } from './urlencoded.js';

/**
 * The short way for the usual query or path: declared names, each sent once with a plain value.
 * At anything else it gives up, and `decodeFields` reads the fields instead.
 */
export class FlatFields implements FieldSink {
  /** None once it has given up. */
  value: Record<string, unknown> | undefined = {};

  constructor(
    private readonly shape: Shape,
    private room: number,
  ) {}

  add(sent: string, text: unknown): void {
    const { value } = this;
    this.value = undefined;
    if (!value || typeof text !== 'string' || this.room-- <= 0) return;
    // Comparing is quicker than hashing a fresh string, and the declared name is quicker as a key.
    for (const [name, shape] of this.shape.scalars) {
      if (name !== sent) continue;
      const scalar = readScalar(text, shape);
      if (typeof scalar === 'symbol' || value[name] !== undefined) return;
      value[name] = scalar;
      this.value = value;
      return;
    }
  }
}
