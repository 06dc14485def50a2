import { reviveBigInt, reviveDate } from '@samewise/core/internal';
import { hasOwn, type Operation } from '@samewise/schema/internal';
import { countErrors } from '../error-count.js';
import { NOT_A_BIGINT, NOT_A_DATE } from '../formats.js';
import { pathSegment } from '../paths.js';
import { passesReference } from '../references.js';
import { hasRepeat } from '../repeats.js';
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
export const STEPS: Table<Step | undefined>[] = [
  commonSteps,
  zodSteps,
  valibotSteps,
  arktypeSteps,
  dtoSteps,
];

/** What a chain of steps gives when one of them throws. */
const FAILED: unique symbol = Symbol('failed');

/** All that generated validators call. Stored ones do too, so nothing here is ever removed. */
export const operations = {
  createCheck,
  createSteps,
  createNativeCheck,
  FAILED,
  passesReference,
  countErrors,
  pathSegment,
  hasRepeat,
};

/** Prepares one entry of `x-checks`. One that is unknown, or cannot run here, is left to the server. */
function createCheck(operation: Operation): Check {
  const check = prepare(CHECKS, operation);
  return (value) => {
    try {
      return check?.(value);
    } catch {
      return undefined;
    }
  };
}

/** Prepares the steps of `x-after`, unless one of them is unknown or cannot run here. */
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
    native === 'date' ? [reviveDate, NOT_A_DATE] : [reviveBigInt, NOT_A_BIGINT];
  return (value) =>
    typeof value === 'string' && revive(value) === undefined ? message : undefined;
}

function prepare<Row>(tables: Table<Row>[], operation: Operation): Row | undefined {
  const table = tables.find((rows) => hasOwn(rows, operation.name));
  return table?.[operation.name]?.(operation as never);
}
