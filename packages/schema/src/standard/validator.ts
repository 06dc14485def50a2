import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Validate, ValidationResult } from '../validation/adapter.js';
import { andThen } from '../validation/awaitable.js';
import { isLarge } from '../validation/large-value.js';
import { type KnownSchema, markPartial } from './first-issue.js';
import { type Vendor, vendors } from './vendors.js';

/** The validator of a schema that no adapter compiles. */
export function standardValidator(schema: StandardSchemaV1, issueLimit: number): Validate {
  const standard = schema['~standard'];
  const vendor: Vendor | undefined = new Map(Object.entries(vendors)).get(standard.vendor);
  const validateWhole: Validate = (value) => standard.validate(value);
  const isBounded = issueLimit < Infinity && vendor?.isStock(schema);
  const validate = isBounded
    ? stopEarlyIfLarge(schema, validateWhole, vendor as Vendor)
    : validateWhole;
  const explain = vendor?.explain;
  if (!explain) return validate;
  const explainAll = (result: ValidationResult): ValidationResult =>
    result.issues ? { ...result, issues: result.issues.map(explain) } : result;
  return (value) => andThen(validate(value), explainAll);
}

/** Standard Schema has no way to ask for fewer issues, so a large value is checked up to its first. */
function stopEarlyIfLarge(schema: StandardSchemaV1, validate: Validate, vendor: Vendor): Validate {
  let validateLarge: Validate | undefined;
  return (value) => {
    if (!isLarge(value)) return validate(value);
    if (!validateLarge) {
      const stopEarly = vendor.stopEarly(schema as KnownSchema);
      validateLarge = stopEarly ? markPartial(stopEarly) : validate;
    }
    return validateLarge(value);
  };
}
