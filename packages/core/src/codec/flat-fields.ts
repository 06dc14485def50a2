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

  add(name: string, text: unknown): void {
    const { value } = this;
    const shape = this.shape.scalars.get(name);
    this.value = undefined;
    if (!value || !shape || typeof text !== 'string' || this.room-- <= 0) return;
    const scalar = readScalar(text, shape);
    if (typeof scalar === 'symbol' || value[name] !== undefined) return;
    value[name] = scalar;
    this.value = value;
  }
}
