import { revivers } from '@samewise/core/internal';
import { NOT_A_BIGINT, NOT_A_DATE } from '../messages.js';
import { CHECKS } from './checks.js';
import { STEPS } from './steps.js';
import type { RunCheck, RunStep } from './table.js';

/** A check or a step of a manifest, which a newer release may have written. */
interface StoredRow {
  name: string;
}

/** What a chain of steps gives when one of them fails. */
export const FAILED: unique symbol = Symbol('failed');

/** Prepares one row of `x-checks`. One that is unknown, or cannot run here, is left to the server. */
export function createCheck(row: StoredRow): RunCheck {
  const check = prepare(CHECKS, row);
  return (value) => {
    try {
      return check?.(value);
    } catch {
      return undefined;
    }
  };
}

/** Prepares the steps of `x-after`, unless one of them is unknown or cannot run here. */
export function createSteps(rows: StoredRow[]): RunStep | undefined {
  const steps = rows.map((row) => prepare(STEPS, row));
  if (!steps.every((step) => step !== undefined)) return undefined;
  return (value) => {
    try {
      return steps.reduce((current, step) => step(current), value);
    } catch {
      return FAILED;
    }
  };
}

/** Prepares `x-native`: the value must be one that the server can revive. */
export function createNativeCheck(native: string): RunCheck {
  if (native === 'file') return (value) => (value instanceof Blob ? undefined : 'Must be a file');
  const [revive, message] =
    native === 'date' ? [revivers.date, NOT_A_DATE] : [revivers.bigint, NOT_A_BIGINT];
  return (value) =>
    typeof value === 'string' && revive(value) === undefined ? message : undefined;
}

function prepare<Run>(table: Record<string, (row: never) => Run>, row: StoredRow): Run | undefined {
  if (row.name in Object.prototype) return undefined;
  try {
    return table[row.name]?.(row as never);
  } catch {
    // Stored validators prepare their rows as they are imported, which must not fail.
    return undefined;
  }
}
