import type { Check, Step, Table } from './operation.js';

/** Rules that Valibot decides in its own way. */
export const valibotChecks: Table<Check> = {};

export const valibotSteps: Table<Step> = {};
