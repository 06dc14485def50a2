import type { Step } from '@samewise/schema';
import * as steps from './all-steps.js';
import type { RunStep, Table } from './table.js';

/** How each step runs. A row that throws leaves it to the server. */
export const STEPS: Table<Step, RunStep> = steps;
