import type { Check, Step, Table } from './operation.js';

/** Rules that class-validator decides in its own way. */
export const dtoChecks: Table<Check> = {};

export const dtoSteps: Table<Step> = {};
