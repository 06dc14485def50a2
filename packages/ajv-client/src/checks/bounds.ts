import type { RunCheck } from './table.js';

/** Inclusive bounds, and one value that is ruled out. */
interface Bounds<Bound = number> {
  min?: Bound;
  max?: Bound;
  not?: Bound;
}

/** Says why a size is out of bounds, if it is. */
export function measure(size: number, { min, max, not }: Bounds, unit: string): string | undefined {
  if (min !== undefined && size < min) return atLeast(min, unit);
  if (max !== undefined && size > max) return atMost(max, unit);
  return size === not ? `Must not have exactly ${count(not, unit)}` : undefined;
}

/** A test of a string. Other types pass. */
export function stringCheck(test: (text: string) => boolean, message: string): RunCheck {
  return (value) => (typeof value !== 'string' || test(value) ? undefined : message);
}

/** Bounds on the size of a string. Other types pass. */
export function lengthCheck(
  lengthOf: (text: string) => number,
  bounds: Bounds,
  unit: string,
): RunCheck {
  return (value) =>
    typeof value === 'string' ? measure(lengthOf(value), bounds, unit) : undefined;
}

/** Bounds on what a string is revived as. Any other value passes. */
export function rangeCheck<Bound extends number | bigint>(
  revive: (text: string) => Bound | undefined,
  { min, max, not }: Bounds<Bound>,
  show: (bound: Bound) => string,
): RunCheck {
  return (value) => {
    const revived = typeof value === 'string' ? revive(value) : undefined;
    if (revived === undefined) return undefined;
    if (min !== undefined && revived < min) return `Must be at least ${show(min)}`;
    if (max !== undefined && revived > max) return `Must be at most ${show(max)}`;
    return revived === not ? `Must not be ${show(not)}` : undefined;
  };
}

/** Words a size that is too small. */
export function atLeast(limit: number, unit: string): string {
  return `Must have at least ${count(limit, unit)}`;
}

/** Words a size that is too large. */
export function atMost(limit: number, unit: string): string {
  return `Must have at most ${count(limit, unit)}`;
}

function count(amount: number, unit: string): string {
  return `${amount} ${unit}${amount === 1 ? '' : 's'}`;
}
