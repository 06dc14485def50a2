import { CHECKS } from './checks.js';
import { prepare, type StoredRow } from './row.js';
import { STEPS } from './steps.js';
import type { RunCheck, RunStep } from './table.js';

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
