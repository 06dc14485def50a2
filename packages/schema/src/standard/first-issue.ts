import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Validate, ValidationResult } from '../validation/adapter.js';
import { andThen } from '../validation/awaitable.js';
import { mayStopEarly } from './valibot-variants.js';

type Result = StandardSchemaV1.Result<unknown>;
type ZodResult = { success: true; data: unknown } | { success: false; error: Result };
type Traversal = new (...args: never) => object;

/** The members by which three libraries can be told to stop early. Each has only its own. */
export interface KnownSchema extends StandardSchemaV1 {
  safeParse(value: unknown, options: object): ZodResult;
  safeParseAsync(value: unknown, options: object): Promise<ZodResult>;
  '~run'(dataset: object, config: object): unknown;
  createRootApply(): (value: unknown, onFail: (errors: Result) => unknown) => unknown;
  rejectRoot(value: unknown, onFail: unknown, runtime: { Traversal: Traversal }): unknown;
}

/** Marks the issues of a validator that stops at the first. */
export function markPartial(validate: Validate): Validate {
  const mark = (result: Result): ValidationResult =>
    result.issues ? { issues: result.issues, isPartial: true } : result;
  return (value) => andThen(validate(value), mark);
}

export function stopZod(schema: KnownSchema): Validate {
  const toResult = (result: ZodResult): Result =>
    result.success ? { value: result.data } : result.error;
  return (value) => {
    try {
      return toResult(schema.safeParse(value, { abortEarly: true }));
    } catch {
      // A check with a `when` may throw only because its value was left unfinished.
      const validateWhole = (): ReturnType<Validate> => schema['~standard'].validate(value);
      // As Zod's own Standard `validate` finds out that a schema is async.
      return schema.safeParseAsync(value, { abortEarly: true }).then(toResult, validateWhole);
    }
  };
}

export function stopValibot(schema: KnownSchema): Validate | undefined {
  if (!mayStopEarly(schema)) return undefined;
  const ownRun = schema['~run'];
  const runEarly: typeof ownRun = (dataset, config) => {
    schema['~run'] = ownRun;
    return schema['~run'](dataset, { ...config, abortEarly: true });
  };
  // Only `validate` knows the global config. The schema is restored before the user's code runs.
  return (value) => {
    Reflect.set(schema, '~run', runEarly);
    try {
      return schema['~standard'].validate(value);
    } finally {
      Reflect.set(schema, '~run', ownRun);
    }
  };
}

export function stopArkType(schema: KnownSchema): Validate {
  let FailFast: Traversal | undefined;
  const heir: KnownSchema = Object.create(schema);
  heir.rejectRoot = (value, onFail, runtime) => {
    FailFast ??= class extends runtime.Traversal {
      get failFast(): boolean {
        return true;
      }
    };
    return schema.rejectRoot(value, onFail, { ...runtime, Traversal: FailFast });
  };
  const apply = heir.createRootApply();
  return (input) => {
    let failure: Result | undefined;
    const value = apply(input, (errors) => {
      failure = errors;
    });
    return failure ?? { value };
  };
}
