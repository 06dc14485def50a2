import type { StandardSchemaV1 } from '@standard-schema/spec';
import { toPathIssue } from '../validation/issue.js';
import { describeOptions, type OptionIssue } from './union-message.js';

/** The fields of a Valibot issue that a union's message reads. */
interface Issue extends StandardSchemaV1.Issue {
  kind: string;
  type: string;
  expected: string | null;
  received: string;
  issues?: Issue[];
  /** Which option of its union gave it. Only `withValibot` records that. */
  option?: number;
}

/** Valibot says of a union of objects that it "Expected Object but received Object". */
export function explainValibot(standard: StandardSchemaV1.Issue): StandardSchemaV1.Issue {
  const issue = standard as Issue;
  const options = optionsOf(issue);
  if (
    !options ||
    issue.issues?.every((inner) => inner.kind === 'schema' && !inner.path && !inner.issues)
  )
    return standard;
  return {
    path: standard.path,
    get message() {
      return `Invalid input: ${describeOptions(options(), true)}`;
    },
  };
}

/** The issues of each option, if this is a union's issue with no message of the user's. */
function optionsOf(issue: Issue): OptionIssue['options'] {
  const { type, issues } = issue;
  if (type !== 'union' || !issues || !hasStockMessage(issue)) return undefined;
  return () => {
    const options = new Map<unknown, OptionIssue[]>();
    for (const inner of issues) {
      const key = inner.option ?? inner;
      if (!options.has(key)) options.set(key, []);
      options.get(key)?.push(toOptionIssue(inner));
    }
    return [...options.values()];
  };
}

function toOptionIssue(issue: Issue): OptionIssue {
  const located = toPathIssue(issue);
  const options = optionsOf(issue);
  if (options) return { ...located, options };
  const isAboutKey = issue.message.startsWith('Invalid key');
  if (issue.kind !== 'schema' || !issue.expected || isAboutKey) return located;
  const isLiteral = /^(?:literal|picklist|enum)$/.test(issue.type);
  return { ...located, expected: [issue.expected], isLiteral, isOwn: !hasStockMessage(issue) };
}

function hasStockMessage({ message, expected, received }: Issue): boolean {
  return message === `Invalid type: Expected ${expected} but received ${received}`;
}
