import type { Check } from '@samewise/schema';
import * as checks from './all-checks.js';
import type { RunCheck, Table } from './table.js';

/** How each check runs. A row that throws leaves it to the server. */
export const CHECKS: Table<Check, RunCheck> = checks;
