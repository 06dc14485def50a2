import type { ErrorObject, ValidateFunction } from 'ajv';
import type { DataValidationCxt, Evaluated } from 'ajv/dist/types/index.js';
import { countErrors } from './error-count.js';

// Each option of a union checks the same children, so a tree would take time exponential in its
// depth. A reference therefore remembers its outcomes, and finds its errors only when asked.

/** A result for each referenced schema and value. */
type Results<Result> = Map<ValidateFunction, Map<unknown, Result>>;

/** What one validation knows. */
interface Memory {
  /** A pass has the keys and items that it evaluated, where the schema asks about those. */
  outcomes: Results<boolean | Evaluated>;
  errors: Results<ErrorObject[]>;
  calls: number;
  errorCount: number;
}

/** The parameters of the one error that stands for all that a referenced schema refuses. */
interface Reference {
  validate: ValidateFunction;
  data: unknown;
  context: DataValidationCxt;
}

/** An outcome that took fewer calls than this is cheaper to reach again than to keep. */
const FEWEST_CALLS = 8;

/** Past this many errors, a reference only says that its value is not valid. */
const MOST_ERRORS = 200_000;

const UNEXPLAINED: ErrorObject[] = [
  { keyword: 'unexplained', instancePath: '', schemaPath: '', params: {}, message: 'Is not valid' },
];

const MEMORY = Symbol('memory');

/** Whether a value passes a referenced schema. */
export function passesReference(
  validate: ValidateFunction,
  data: unknown,
  context: DataValidationCxt,
): boolean {
  const memory = memoryOf(context);
  const callsBefore = ++memory.calls;
  const known = memory.outcomes.get(validate)?.get(data);
  if (typeof known === 'object') Object.assign(validate.evaluated as Evaluated, copyOf(known));
  if (known !== undefined) return known !== false;

  const isValid = validate(data, context);
  validate.errors = null;
  if (memory.calls - callsBefore >= FEWEST_CALLS) {
    const { evaluated } = validate;
    remember(memory.outcomes, validate, data, isValid && evaluated ? copyOf(evaluated) : isValid);
    memory.calls = callsBefore;
  }
  return isValid;
}

/**
 * The errors that the error of a reference stands for, with paths that start at its value. The
 * same schema and value give the same list. Any other error gives none.
 */
export function referencedErrors({ keyword, params }: ErrorObject): ErrorObject[] | undefined {
  if (keyword !== '$ref') return undefined;
  const { validate, data, context } = params as Reference;
  const memory = memoryOf(context);
  const known = memory.errors.get(validate)?.get(data);
  if (known) return known;
  if (memory.errorCount > MOST_ERRORS) return UNEXPLAINED;

  validate(data, context);
  const errors = validate.errors ?? UNEXPLAINED;
  validate.errors = null;
  memory.errorCount += countErrors(errors);
  remember(memory.errors, validate, data, errors);
  return errors;
}

/** The places where the errors of references were met. Several branches can lead to the same. */
export class Visits {
  private readonly paths = new Map<ErrorObject[], Set<string>>();

  /** Records a visit, and says whether it is the first. */
  add(errors: ErrorObject[], path: string): boolean {
    const paths = this.paths.get(errors) ?? new Set();
    const isFirst = !paths.has(path);
    this.paths.set(errors, paths.add(path));
    return isFirst;
  }
}

/** Ajv makes `dynamicAnchors` anew for each validation, and hands it down to every call. */
function memoryOf({ dynamicAnchors }: DataValidationCxt): Memory {
  const holder = dynamicAnchors as { [MEMORY]?: Memory };
  holder[MEMORY] ??= { outcomes: new Map(), errors: new Map(), calls: 0, errorCount: 0 };
  return holder[MEMORY];
}

function remember<Result>(
  results: Results<Result>,
  validate: ValidateFunction,
  data: unknown,
  result: Result,
): void {
  const byValue = results.get(validate) ?? new Map<unknown, Result>();
  results.set(validate, byValue.set(data, result));
}

/** The caller adds its own keys to the object that it is given. */
function copyOf({ props, ...others }: Evaluated): Evaluated {
  return { ...others, props: typeof props === 'object' ? { ...props } : props };
}
