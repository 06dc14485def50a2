import type { Conversion, JSONSchema } from '@samewise/core/internal';
import type { Class, Dto } from '../dto.js';
import type { DtoOptions } from '../options.js';
import type { Planner } from '../plan.js';

/** How a class stands in a discriminated union: `names` are the values of the tag that select it. */
export interface Variant {
  property: string;
  isKept: boolean;
  /** None for the base class, which takes all other values. */
  names?: unknown[];
}

/** One conversion in progress. */
export interface Context extends Pick<Conversion<Dto>, 'typeMode' | 'purpose' | 'finish'> {
  options: DtoOptions;
  planOf: Planner;
  /** Refers to a definition, which is made once for each owner and variant, so recursion ends. */
  define(owner: unknown, variant: string, make: () => JSONSchema): JSONSchema;
  /** Refers to the definition of a class. */
  classSchema(target: Class, variant?: Variant): JSONSchema;
}
