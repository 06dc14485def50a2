import type { Property } from '../report.js';
import type { Case, Trial } from '../trial.js';

/** Says what is wrong with how one value fares, if anything is. */
export type ValueCheck = (found: Case) => string | undefined | Promise<string | undefined>;

/** How a property is tested on one schema. */
export interface Check {
  property: Property;
  /** Says what is wrong with the schema as a whole, if anything is. */
  schema?(trial: Trial, cases: Case[]): string | undefined;
  /** Prepares the test of each value. None where the property does not apply. */
  values?(trial: Trial, cases: Case[]): ValueCheck | undefined;
  /** It makes a request for each value, and so gets only a part of them. */
  isSlow?: boolean;
  /** What a value has that a slow check must see once. The first value with each trait is added. */
  traitsOf?(found: Case, trial: Trial): string[];
}
