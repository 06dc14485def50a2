// The schemas that parameter decorators make for one part of a request.
import type { Adapter, JSONSchema, Mode, Validate, ValidationResult } from '@samewise/schema';
import { withLosses } from '@samewise/schema';
import { andThen, publishAll, toPathIssue } from '@samewise/schema/internal';

/** All that a part needs of a schema. */
export interface Rule {
  compile(issueLimit: number): Validate;
  /** Its draft, with `x-optional` where it may take no value. */
  draft(mode: Mode): JSONSchema;
}

/** For a value that has no schema. */
export const ANYTHING: Rule = {
  compile: () => (value) => ({ value }),
  draft: () => ({ 'x-optional': true }),
};

/** For a key of the path, the query or the headers that has no schema. */
export function text(isOptional: boolean): Rule {
  const takes = (value: unknown): boolean =>
    typeof value === 'string' || (isOptional && value === undefined);
  return {
    compile: () => (value) =>
      takes(value) ? { value } : { issues: [{ message: 'Must be a string' }] },
    draft: () => ({ type: 'string', ...(isOptional && { 'x-optional': true }) }),
  };
}

/** One object of keys that each have a rule, of any library. Its other keys are kept as they came. */
export function object(keys: [key: string, rule: Rule][], isBody: boolean): Rule {
  return {
    compile(issueLimit) {
      const validate = objectValidator(keys.map(([key, rule]) => [key, rule.compile(issueLimit)]));
      // No body is read as one with no keys.
      return isBody ? (value = {}) => validate(value) : validate;
    },
    draft(mode) {
      const draft = objectDraft(keys, mode);
      return isBody && !draft.required ? { ...draft, 'x-optional': true } : draft;
    },
  };
}

/** A rule as a schema that brings its adapter to any wrapper. */
export function toSchema(rule: Rule): object {
  const adapter: Adapter = {
    owns: (value): value is unknown => value === schema,
    compile: (_schema, _typeMode, issueLimit) => rule.compile(issueLimit),
    draft: (_schema, mode) => rule.draft(mode),
  };
  const validate: Validate = (value) => rule.compile(Infinity)(value);
  const schema = { '~adapter': adapter, '~standard': { version: 1, vendor: 'samewise', validate } };
  return schema;
}

function objectValidator(keys: [key: string, validate: Validate][]): Validate {
  return (given) => {
    if (typeof given !== 'object' || given === null || Array.isArray(given))
      return { issues: [{ message: 'Must be an object' }] };
    const results: [string, ValidationResult][] = [];
    // One key waits for the last, and only where a schema is async.
    let done: unknown;
    for (const [key, validate] of keys) {
      const value: unknown = Object.hasOwn(given, key) ? Reflect.get(given, key) : undefined;
      done = andThen(done, () => andThen(validate(value), (result) => results.push([key, result])));
    }
    return andThen(done, () => combine(given, results));
  };
}

function combine(given: object, results: [string, ValidationResult][]): ValidationResult {
  if (results.some(([, result]) => result.issues)) {
    const issues = results.flatMap(([key, { issues = [] }]) =>
      issues.map(toPathIssue).map(({ path, message }) => ({ path: [key, ...path], message })),
    );
    return { issues, isPartial: results.some(([, result]) => result.isPartial) };
  }
  const values = results
    .map(([key, result]) => [key, result.issues ? undefined : result.value] as const)
    .filter(([key, value]) => value !== undefined || Object.hasOwn(given, key));
  return { value: { ...given, ...Object.fromEntries(values) } };
}

function objectDraft(keys: [key: string, rule: Rule][], mode: Mode): JSONSchema {
  const names = keys.map(([key]) => key);
  const drafts = keys.map(([, rule]) => ({ schema: rule.draft(mode) }));
  // This gives them one set of definitions. The purpose is the one that drops no keyword.
  const { roots, definitions, losses } = publishAll(drafts, {
    target: 'draft-2020-12',
    purpose: 'validate',
  });
  const required = names.filter((_, index) => !drafts[index]?.schema['x-optional']);
  const draft: JSONSchema = {
    type: 'object',
    properties: Object.fromEntries(names.map((key, index) => [key, roots[index] as JSONSchema])),
    ...(required.length > 0 && { required }),
    $defs: definitions,
  };
  // A loss that has its path already keeps it.
  const located = names.flatMap((key, index) =>
    (losses[index] ?? []).map((loss) => ({ ...loss, path: [key, ...loss.path] })),
  );
  return withLosses(draft, located);
}
