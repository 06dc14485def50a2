import { type Operation, reviveBigInt, reviveDate } from '@samewise/core/internal';
import { arktypeChecks, arktypeSteps } from './arktype.js';
import { commonChecks, commonSteps } from './common.js';
import { dtoChecks, dtoSteps } from './dto.js';
import type { Check, Step, Table } from './operation.js';
import { valibotChecks, valibotSteps } from './valibot.js';
import { zodChecks, zodSteps } from './zod.js';

export const CHECKS: Table<Check>[] = [
  commonChecks,
  zodChecks,
  valibotChecks,
  arktypeChecks,
  dtoChecks,
];
export const STEPS: Table<Step>[] = [commonSteps, zodSteps, valibotSteps, arktypeSteps, dtoSteps];

/** What a chain of steps gives when one of them throws. */
const FAILED: unique symbol = Symbol('failed');

/** All that generated validators call. */
export const operations = { createCheck, createSteps, createNativeCheck, FAILED };

/** Prepares one entry of `x-checks`. One that a later release added is left to the server. */
function createCheck(operation: Operation): Check {
  return prepare(CHECKS, operation) ?? (() => undefined);
}

/** Prepares the steps of `x-after`, unless a later release added one of them. */
function createSteps(operations: Operation[]): Step | undefined {
  const steps = operations.map((operation) => prepare(STEPS, operation));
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
function createNativeCheck(native: string): Check {
  if (native === 'file') return (value) => (value instanceof Blob ? undefined : 'Must be a file');
  const [revive, message] =
    native === 'date'
      ? [reviveDate, 'Must be a valid date']
      : [reviveBigInt, 'Must be a valid integer'];
  return (value) =>
    typeof value === 'string' && revive(value) === undefined ? message : undefined;
}

function prepare<Row>(tables: Table<Row>[], operation: Operation): Row | undefined {
  const table = tables.find((rows) => Object.hasOwn(rows, operation.name));
  return table?.[operation.name]?.(operation as never);
}
