import type { JSONSchema } from '@samewise/schema';
import type { ErrorObject, ValidateFunction } from 'ajv';
import type { Ajv2020 } from 'ajv/dist/2020.js';
import { compileSchema } from './compile.js';
import { referencedErrors, Visits } from './references.js';
import type { Validator } from './validators.js';

/** Compiles a schema for a caller that reads the errors itself. Each has its whole path. */
export function compileWithAllErrors(schema: JSONSchema, ajv?: Ajv2020): ValidateFunction {
  const compiled = compileSchema(schema, ajv);
  const validate: Validator = (value) => {
    const isValid = compiled(value);
    validate.errors = compiled.errors && spellOut(compiled.errors, '', new Visits());
    return isValid;
  };
  return validate as ValidateFunction;
}

/** Puts the errors of each reference in its place, the first time that they are met there. */
function spellOut(errors: ErrorObject[], base: string, visits: Visits): ErrorObject[] {
  return errors.flatMap((error) => {
    const instancePath = base + error.instancePath;
    const referenced = referencedErrors(error);
    if (referenced) {
      const isNew = visits.add(referenced, instancePath);
      return isNew ? spellOut(referenced, instancePath, visits) : [];
    }
    const inner: ErrorObject[][] | undefined = error.params.branches;
    const branches = inner?.map((branch) => spellOut(branch, base, visits));
    return { ...error, instancePath, params: { ...error.params, branches } };
  });
}
