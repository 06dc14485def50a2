import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Validate, ValidationResult } from '../validation/adapter.js';
import { andThen } from '../validation/awaitable.js';
import { stopEarlyIfLarge } from './first-issue.js';
import { explainValibot } from './valibot-unions.js';
import { zodMessage } from './zod-unions.js';

type Issue = StandardSchemaV1.Issue;

/** The libraries whose issue of a union does not say why it failed. */
const EXPLAINERS: Record<string, ((issue: Issue) => Issue) | undefined> = {
  valibot: explainValibot,
  zod: explainZod,
};

/** The validator of a schema that no adapter compiles. */
export function standardValidator(schema: StandardSchemaV1, issueLimit: number): Validate {
  const validate = stopEarlyIfLarge(schema, issueLimit);
  const explain = EXPLAINERS[schema['~standard'].vendor];
  if (!explain) return validate;
  const explainAll = (result: ValidationResult): ValidationResult =>
    result.issues ? { ...result, issues: result.issues.map(explain) } : result;
  return (value) => andThen(validate(value), explainAll);
}

/** Most issues past the limit are only counted, so an issue is worded when it is read. */
function explainZod(issue: Issue): Issue {
  if (!('errors' in issue)) return issue;
  return {
    path: issue.path,
    get message() {
      return zodMessage(issue);
    },
  };
}
