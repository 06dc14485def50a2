import type { Check, Step, Table } from './operation.js';

/** Rules that Zod decides in its own way. */
export const zodChecks: Table<Check> = {};

export const zodSteps: Table<Step> = {};
