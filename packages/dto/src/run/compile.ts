import type { TypeMode, Validate, ValidationResult } from '@samewise/schema';
import { describeValue } from '@samewise/schema/internal';
import { classOf, type Dto, hasMembers } from '../dto.js';
import type { DtoOptions } from '../options.js';
import { createPlanner } from '../plan.js';
import { createCheck } from './check.js';
import { createInputReader } from './read-input.js';
import { createOutputReader } from './read-output.js';
import { complete, fail, isBusy, isFull, postpone, type Run } from './run.js';
import { Shortcut } from './shortcut.js';

export interface CompileOptions {
  /** How many issues the caller will report. */
  issueLimit?: number;
  /** Whether `new Function` may be tried. */
  mayGenerate?: boolean;
}

/** Issues past the limit that are still found, so that an answer can say how many it leaves out. */
export const SPARE_ISSUES = 1000;

/** Makes the validator of a DTO. It gives instances, and waits only for a constraint that does. */
export function compile(
  dto: Dto,
  options: DtoOptions,
  typeMode: TypeMode,
  { issueLimit = 0, mayGenerate = true }: CompileOptions = {},
): Validate {
  const target = classOf(dto);
  const faultLimit = issueLimit + SPARE_ISSUES;
  const planOf = createPlanner(options, typeMode);
  const check = createCheck(planOf, options, mayGenerate);
  const instantiate =
    typeMode === 'input'
      ? createInputReader(planOf, options.transformOptions ?? {}, mayGenerate)
      : createOutputReader(planOf, options);

  function parseOne(given: unknown, run: Run): unknown {
    if (!hasMembers(given)) return refuse('an object', given, run);
    const instance = instantiate(target, given, run);
    check(instance, run);
    return instance;
  }

  function parseList(given: unknown, run: Run): unknown {
    if (!Array.isArray(given)) return refuse('a list', given, run);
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

  function validate(given: unknown, shortcut: Shortcut): ReturnType<Validate> {
    const run: Run = {
      path: [],
      faults: [],
      faultLimit,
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

  function conclude(value: unknown, given: unknown, run: Run): ReturnType<Validate> {
    const { faults, shortcut } = run;
    const isCut = shortcut.skipped > 0;
    if (isCut && (faults.length === 0 || shortcut.reads > 0)) return validateWhole(given);
    if (faults.length > 0) return refusal(run, isCut);
    for (const finish of run.finishers) finish();
    return { value };
  }

  function recover(error: unknown, given: unknown, run: Run): ReturnType<Validate> {
    if (run.shortcut.reads === 0) throw error;
    return validateWhole(given);
  }

  /** For a value whose shortcut proved nothing, as when a transform drops the empty items. */
  function validateWhole(given: unknown): ReturnType<Validate> {
    return validate(given, new Shortcut(Infinity));
  }

  return (given) => validate(given, new Shortcut(faultLimit));
}

function refusal(run: Run, isCut: boolean): ValidationResult {
  return isCut || isFull(run) ? { issues: run.faults, isPartial: true } : { issues: run.faults };
}

function refuse(expected: string, given: unknown, run: Run): void {
  fail(run, `Must be ${expected}, but is ${describeValue(given)}`);
}
