import type { Issue, JSONSchemas } from '@samewise/core';
import { createRehearsal, invalidRequest, PARTS } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { describeValue } from '@samewise/schema/internal';
import { ADDED_LATER } from './added-later.js';
import type { PathIssue } from './issues.js';
import { toIssues } from './issues.js';
import { REQUIRED } from './messages.js';
import { MOST_ISSUES } from './most-issues.js';
import type { Validator } from './validators.js';

/** Resolves if the server may accept a request, and else throws `HttpException` 0 with `issues`. */
export type ValidateOnClient = RequestValidator;

// Not exported, so that a user's declarations can spell it out.
type RequestValidator = (
  input: Partial<Record<Part, unknown>>,
  schemas: JSONSchemas,
) => Promise<void>;

/** The options of every kind of `validateOnClient`. */
export interface MessageOptions {
  /**
   * Words an issue in place of Samewise's English `message`, which stays if it gives nothing. It
   * is not asked where the schema has a message of its own.
   *
   * @example
   * messages: ({ keyword }) => (keyword === 'required' ? 'Pflichtfeld' : undefined)
   */
  messages?(
    issue: Issue & { keyword: string; params: Record<string, unknown> },
  ): string | undefined;
}

type Part = Issue['in'];
type ReadIssue = Omit<Issue, 'in'>;
type Rehearsal = ReturnType<typeof createRehearsal>;

/** Builds a `validateOnClient` on a source of validators, which throws where it has none. */
export function createRequestValidator(
  find: (schema: JSONSchema) => Validator,
  { messages }: MessageOptions,
): ValidateOnClient {
  if (messages !== undefined && typeof messages !== 'function') {
    throw new TypeError(`messages is ${describeValue(messages)}. Give a function of an issue.`);
  }
  const rehearsals = new WeakMap<JSONSchema, Partial<Record<Part, Rehearsal>>>();
  const warnings = new Set<string>();

  function prepare(part: Part, schema: JSONSchema): Rehearsal {
    try {
      const validate = find(schema);
      return createRehearsal(part, schema, (value, issues) => {
        if (value !== undefined) return judge(part, value, validate, issues);
        return schema['x-optional'] ? [] : absent(validate);
      });
    } catch (error) {
      const warning = `Samewise leaves validation to the server. ${(error as Error).message}.`;
      if (!warnings.has(warning)) console.warn(warning);
      warnings.add(warning);
      return () => [];
    }
  }

  /** An issue with no keyword was found while the part was written or read. */
  function reword(part: Part, found: ReadIssue & Partial<PathIssue>): Issue {
    const { path, message, keyword = 'encoding', params = {}, isCustom } = found;
    const issue = { in: part, path, message };
    if (isCustom) return issue;
    return { ...issue, message: messages?.({ ...issue, keyword, params }) ?? message };
  }

  return async (input, schemas) => {
    const issues: Issue[] = [];
    for (const part of PARTS) {
      const schema = schemas[part];
      if (!schema) continue;
      const known = rehearsals.get(schema) ?? {};
      if (!known[part])
        rehearsals.set(schema, Object.assign(known, { [part]: prepare(part, schema) }));
      const found = known[part]?.(input[part]) ?? [];
      // After a wait, the caller may have changed the parts that are still to come.
      for (const issue of found instanceof Promise ? await found : found) {
        issues.push(reword(part, issue));
      }
    }
    // A long list is not checked to its end, so the issues past the limit cannot be counted.
    const isPartial = issues.length > MOST_ISSUES;
    if (issues.length > 0) throw invalidRequest(0, issues, MOST_ISSUES, 0, isPartial);
  };
}

/** A library is given `undefined` for a part that is missing, and its author may have words for that. */
function absent(validate: Validator): PathIssue[] {
  const errors = passes(validate, undefined) ? [] : (validate.errors ?? []);
  const issues = toIssues(errors, undefined);
  const custom = issues.filter(({ isCustom }) => isCustom);
  const isAllWorded =
    custom.length > 0 && !issues.some(({ isCustom, keyword }) => !isCustom && keyword === 'type');
  if (isAllWorded) return custom;
  return [...custom, { path: [], message: REQUIRED, keyword: 'required', params: {} }];
}

function judge(part: Part, value: unknown, validate: Validator, issues: ReadIssue[]): ReadIssue[] {
  if (passes(validate, value)) return issues;
  const errors = validate.errors ?? [];
  // The errors hold on to the value.
  validate.errors = null;

  // Where reading failed, Ajv judged a stand-in, and its words would only mislead.
  const unread = new Set(issues.map(({ path }) => JSON.stringify(path)));
  const isAddedLater = ({ path, keyword }: PathIssue): boolean =>
    part === 'headers' && /required/i.test(keyword) && ADDED_LATER.test(String(path[0]));
  return issues.concat(
    toIssues(errors, value).filter(
      (issue) => !unread.has(JSON.stringify(issue.path)) && !isAddedLater(issue),
    ),
  );
}

/** A validator may throw, as on a value that is deeper than the stack. That is no reason to refuse. */
function passes(validate: Validator, value: unknown): boolean {
  try {
    return validate(value);
  } catch {
    return true;
  }
}
