import type { ErrorObject } from 'ajv';
import { depthOf } from './paths.js';
import { referencedErrors } from './references.js';

// Questions about the errors of a union's branch, which hold further unions and references.

export type ErrorTest = (error: ErrorObject) => boolean;

/** The answers of `failsAnywhere` for the errors of a reference, by the name of the test. */
const answers = /* @__PURE__ */ new WeakMap<ErrorObject[], Map<string, boolean>>();

/** The errors down to a depth, with those of each reference in its place. */
export function errorsNear(errors: ErrorObject[], depth: number, base = ''): ErrorObject[] {
  return errors.flatMap((error) => {
    const instancePath = base + error.instancePath;
    if (error.propertyName !== undefined || depthOf(instancePath) > depth) return [];
    const referenced = referencedErrors(error);
    if (referenced) return errorsNear(referenced, depth, instancePath);
    const inner: ErrorObject[][] | undefined = error.params.branches;
    const branches = inner?.map((branch) => errorsNear(branch, depth, base));
    return { ...error, instancePath, params: { ...error.params, branches } };
  });
}

/** Whether some errors with no reference hold one of a kind. A union must do so in every branch. */
export function misfits(errors: ErrorObject[], test: ErrorTest): boolean {
  return errors.some((error) => {
    const inner: ErrorObject[][] | undefined = error.params.branches;
    return inner ? !error.params.passed && inner.every((each) => misfits(each, test)) : test(error);
  });
}

/** As `misfits`, but through references, for a test that reads no path. Equal tests share a name. */
export function failsAnywhere(errors: ErrorObject[], test: ErrorTest, name: string): boolean {
  // Loops, since callbacks would use up the stack on a deep value.
  for (const error of errors) {
    // What is wrong with a key says nothing of the kind of its object.
    if (error.propertyName !== undefined) continue;
    const referenced = referencedErrors(error);
    const inner: ErrorObject[][] | undefined = error.params.branches;
    let fails: boolean;
    if (referenced) {
      const known = answers.get(referenced) ?? new Map<string, boolean>();
      fails = known.get(name) ?? failsAnywhere(referenced, test, name);
      answers.set(referenced, known.set(name, fails));
    } else if (inner) {
      fails = !error.params.passed;
      for (const branch of inner) fails &&= failsAnywhere(branch, test, name);
    } else {
      fails = test(error);
    }
    if (fails) return true;
  }
  return false;
}

/** Some errors, with those of each later stage of a pipe in its place. */
export function throughStages(errors: ErrorObject[]): ErrorObject[] {
  return errors.flatMap((error) =>
    error.params.blame?.stage ? throughStages(error.params.branches.flat()) : error,
  );
}

/** The errors of some branches, with those of each union in its place. */
export function leavesOf(branches: ErrorObject[][]): ErrorObject[] {
  return branches
    .flat()
    .flatMap((error) => (error.params.branches ? leavesOf(error.params.branches) : error));
}

/** Whether an error comes with another that says more. */
export function isRedundant({ keyword, schemaPath, propertyName }: ErrorObject): boolean {
  if (keyword === 'if' || propertyName !== undefined) return true;
  // Stored validators may report each item that is not the one which a list must hold.
  return /(?<!\/(?:properties|\$defs|definitions))\/contains\//.test(schemaPath);
}
