import type { TypeMode } from '@samewise/schema';
import { describeValue, IssueBudget } from '@samewise/schema/internal';
import { classOf, type Dto } from '../dto.js';
import { hasMembers } from '../instance.js';
import type { DtoOptions } from '../options.js';
import { createPlanner } from '../plan.js';
import { createCheck } from './check.js';
import { createInputReader } from './read-input.js';
import { createOutputReader } from './read-output.js';
import { complete, fail, isBusy, isFull, postpone, type Run, type ValueIssue } from './run.js';
import { Shortcut } from './shortcut.js';

export interface CompileOptions {
  /** How many issues the caller will report. */
  issueLimit?: number;
  /** Whether `new Function` may be tried. */
  mayGenerate?: boolean;
}

/** The issues of a value. `isPartial` says that checking stopped early. */
export interface Failure {
  issues: ValueIssue[];
  isPartial?: boolean;
}

type Result = Failure | { value: unknown; issues?: undefined };

/** Checks a value, and makes instances of it. */
export type Validator = (value: unknown) => Result | Promise<Result>;

/** Makes the validator of a DTO. It gives instances, and waits only for a constraint that does. */
export function compile(
  dto: Dto,
  options: DtoOptions,
  typeMode: TypeMode,
  { issueLimit = 0, mayGenerate = true }: CompileOptions = {},
): Validator {
  const target = classOf(dto);
  const mostIssues = new IssueBudget(issueLimit).size;
  const planOf = createPlanner(options, typeMode);
  const check = createCheck(planOf, options, mayGenerate);
  const instantiate =
    typeMode === 'input'
      ? createInputReader(planOf, options.transformOptions ?? {}, mayGenerate)
      : createOutputReader(planOf, options);

  function parseOne(given: unknown, run: Run): unknown {
    if (!hasMembers(given)) return failType('an object', given, run);
    const instance = instantiate(target, given, run);
    check(instance, run);
    return instance;
  }

  function parseList(given: unknown, run: Run): unknown {
    if (!Array.isArray(given)) return failType('a list', given, run);
    const items: unknown[] = [];
    const parseRest = (): void => {
      while (items.length < given.length && !isBusy(run)) {
        run.path[0] = items.length;
        items.push(parseOne(given[items.length], run));
      }
      if (items.length < given.length) postpone(run, parseRest);
    };
    parseRest();
    return items;
  }

  const parse = dto === target ? parseOne : parseList;

  function validate(given: unknown, shortcut: Shortcut): ReturnType<Validator> {
    const run: Run = {
      path: [],
      issues: [],
      mostIssues,
      pending: [],
      postponed: [],
      finishers: [],
      shortcut,
    };
    let value: unknown;
    let waiting: Promise<void> | undefined;
    try {
      waiting = complete(run, () => {
        value = parse(given, run);
      });
    } catch (error) {
      return recover(error, given, run);
    }
    if (!waiting) return conclude(value, given, run);
    return waiting.then(
      () => conclude(value, given, run),
      (error) => recover(error, given, run),
    );
  }

  function conclude(value: unknown, given: unknown, run: Run): ReturnType<Validator> {
    const { issues, shortcut } = run;
    const isCut = shortcut.skipped > 0;
    if (isCut && (issues.length === 0 || shortcut.reads > 0)) return validateWhole(given);
    if (issues.length > 0) return failureOf(run, isCut);
    for (const finish of run.finishers) finish();
    return { value };
  }

  function recover(error: unknown, given: unknown, run: Run): ReturnType<Validator> {
    if (run.shortcut.reads === 0) throw error;
    return validateWhole(given);
  }

  /** For a value whose shortcut proved nothing, as when a transform drops the empty items. */
  function validateWhole(given: unknown): ReturnType<Validator> {
    return validate(given, new Shortcut(Infinity));
  }

  return (given) => validate(given, new Shortcut(mostIssues));
}

function failureOf(run: Run, isCut: boolean): Failure {
  const { issues } = run;
  return isCut || isFull(run) ? { issues, isPartial: true } : { issues };
}

function failType(expected: string, given: unknown, run: Run): void {
  fail(run, `Must be ${expected}, but is ${describeValue(given)}`);
}
