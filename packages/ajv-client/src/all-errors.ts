import type { JSONSchema } from '@samewise/schema';
import type { ErrorObject, Options, ValidateFunction } from 'ajv';
import { compileSchema, createAjv } from './compile.js';
import { referencedErrors, Visits } from './references.js';
import type { Validator } from './validators.js';

/** Makes a compiler of schemas for a caller that reads the errors itself. Each has its whole path. */
export function createCompiler(options?: Options): (schema: JSONSchema) => ValidateFunction {
  const ajv = createAjv(options);
  return (schema) => withAllErrors(compileSchema(schema, ajv));
}

function withAllErrors(compiled: ValidateFunction): ValidateFunction {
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
