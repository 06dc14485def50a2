import { describeOptions, pointerKeys } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { isRedundant, throughStages } from './branches.js';
import { customMessagesOf } from './custom-messages.js';
import { messageOf } from './messages.js';
import { keyOf } from './paths.js';
import { referencedErrors } from './references.js';

type OptionIssue = Parameters<typeof describeOptions>[0][number][number];

/** How many errors are read to word all the unions of one value. Later ones get no reason. */
const MOST_ERRORS = 2000;

/** Words why a value failed a union: the wrong fields in the branches that came closest. */
export class UnionReasons {
  private errorsLeft = MOST_ERRORS;

  /** The error's message, with a reason if it is a union's. */
  messageFor(error: ErrorObject): string | undefined {
    const options = this.optionsOf(error);
    if (!options) return error.message;
    const reason = describeOptions(options(), true);
    return reason && this.errorsLeft >= 0 ? `${error.message}: ${reason}` : error.message;
  }

  private optionsOf({ instancePath, params }: ErrorObject): OptionIssue['options'] {
    const branches: ErrorObject[][] | undefined = params.branches;
    if (!branches || params.passed > 0) return undefined;
    return () => branches.map((errors) => this.issuesOf(errors, instancePath.length, ''));
  }

  /** `start` is where a path leaves the union. Those in a reference begin at `base`. */
  private issuesOf(errors: ErrorObject[], start: number, base: string): OptionIssue[] {
    const issues: OptionIssue[] = [];
    for (const error of throughStages(errors)) {
      if (--this.errorsLeft < 0) break;
      if (isRedundant(error)) continue;
      const pointer = base + error.instancePath.slice(start);
      const referenced = referencedErrors(error);
      if (referenced) issues.push(...this.issuesOf(referenced, 0, pointer));
      else issues.push({ ...toIssue(error, pointer), options: this.optionsOf(error) });
    }
    return issues;
  }
}

function toIssue(error: ErrorObject, pointer: string): OptionIssue {
  const { keyword, params } = error;
  const [custom] = customMessagesOf(error);
  const issue = {
    path: [...pointerKeys(pointer), ...keyOf(error)],
    message: custom?.message ?? messageOf(error),
    isOwn: custom !== undefined,
  };
  if (keyword === 'type') return { ...issue, expected: [params.type].flat() };
  if (keyword !== 'const' && keyword !== 'enum') return issue;
  const values: unknown[] = params.allowedValues ?? [params.allowedValue];
  return { ...issue, expected: values.map((value) => JSON.stringify(value)), isLiteral: true };
}
