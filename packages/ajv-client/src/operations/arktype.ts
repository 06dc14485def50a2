import type { Check, Step, Table } from './operation.js';

/** Rules that ArkType decides in its own way. */
export const arktypeChecks: Table<Check> = {};

export const arktypeSteps: Table<Step> = {};
