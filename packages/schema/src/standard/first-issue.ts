import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Validate, ValidationResult } from '../validation/adapter.js';
import { andThen } from '../validation/awaitable.js';
import { isLarge } from './large-value.js';
import { mayStopEarly } from './valibot-variants.js';

type Result = StandardSchemaV1.Result<unknown>;
type ZodResult = { success: true; data: unknown } | { success: false; error: Result };
type Traversal = new (...args: never) => object;

/** The members by which three libraries can be told to stop early. Each has only its own. */
interface KnownSchema extends StandardSchemaV1 {
  safeParse(value: unknown, options: object): ZodResult;
  safeParseAsync(value: unknown, options: object): Promise<ZodResult>;
  '~run'(dataset: object, config: object): unknown;
  createRootApply(): (value: unknown, onFail: (errors: Result) => unknown) => unknown;
  rejectRoot(value: unknown, onFail: unknown, runtime: { Traversal: Traversal }): unknown;
}

interface Vendor {
  /** A member that other versions of the library lack. */
  needs: keyof KnownSchema;
  /** What the source of the library's own Standard `validate` calls. */
  calls: string;
  stopEarly(schema: KnownSchema): Validate | undefined;
}

const VENDORS: Record<string, Vendor | undefined> = {
  zod: { needs: 'safeParseAsync', calls: '._zod.run(', stopEarly: stopZod },
  valibot: { needs: '~run', calls: '~run', stopEarly: stopValibot },
  arktype: { needs: 'rejectRoot', calls: '.traverse(', stopEarly: stopArkType },
};

/**
 * A schema's Standard `validate`, which has no way to ask for fewer issues. So where the library is
 * a known one, a large value is checked only up to its first issue.
 */
export function stopEarlyIfLarge(schema: StandardSchemaV1, issueLimit: number): Validate {
  const standard = schema['~standard'];
  const validate: Validate = (value) => standard.validate(value);
  const vendor = VENDORS[standard.vendor];
  if (!vendor || !hasStockValidate(schema) || issueLimit === Infinity) return validate;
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

/** Whether a schema's Standard `validate` is a known library's own, and not one that replaced it. */
export function hasStockValidate(schema: StandardSchemaV1): boolean {
  const standard = schema['~standard'];
  const vendor = VENDORS[standard.vendor];
  if (!vendor || !(vendor.needs in schema)) return false;
  return String(standard.validate).includes(vendor.calls);
}

function markPartial(validate: Validate): Validate {
  const mark = (result: Result): ValidationResult =>
    result.issues ? { issues: result.issues, isPartial: true } : result;
  return (value) => andThen(validate(value), mark);
}

function stopZod(schema: KnownSchema): Validate {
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

function stopValibot(schema: KnownSchema): Validate | undefined {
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

function stopArkType(schema: KnownSchema): Validate {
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
