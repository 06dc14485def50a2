import type { Check } from '../checks/check.js';
import type { Step } from '../checks/step.js';
import { isScalar } from '../model/values.js';

const DAY = 24 * 60 * 60 * 1000;

/** A value as JSON, if JSON can carry it. */
export function asData(value: unknown): unknown {
  // Parsing nothing would throw, which is slow.
  if (value === undefined) return undefined;
  try {
    return JSON.parse(JSON.stringify(value, strictly));
  } catch {
    return undefined;
  }
}

/** A check or a step without its unset arguments, unless one is no JSON value, as an infinity is not. */
export function asRow<Row extends Check | Step>(row: Row): Row | undefined {
  return asData(row) as Row | undefined;
}

/** A default as JSON, unless it is random or tells the time: the output must be deterministic. */
export function constantDefault(read: () => unknown): unknown {
  try {
    const value = asData(read());
    const text = JSON.stringify(value);
    const isRepeated = text === JSON.stringify(asData(read()));
    return isRepeated && !tellsTime(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a text holds a date or a timestamp near today. An expiry counts, so it looks well ahead. */
function tellsTime(text = ''): boolean {
  const days = text.match(/\d{4}-\d\d-\d\d/g) ?? [];
  const stamps = (text.match(/\d{10,}/g) ?? []).map(Number);
  const times = [...days.map(Date.parse), ...stamps, ...stamps.map((seconds) => seconds * 1000)];
  return times.some((time) => time > Date.now() - 2 * DAY && time < Date.now() + 400 * DAY);
}

function strictly(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const isContainer = /^\[object (?:Object|Array)\]$/.test(Object.prototype.toString.call(value));
  const isInvalidDate = value === null && this[key] instanceof Date;
  if (value === undefined || isContainer || (isScalar(value) && !isInvalidDate)) return value;
  throw new TypeError('JSON has no such value.');
}
