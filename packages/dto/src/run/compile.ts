import { describeValue, type TypeMode, type Validate } from '@samewise/core/internal';
import { classOf, type Dto, hasMembers } from '../dto.js';
import type { DtoOptions } from '../options.js';
import { createPlanner } from '../plan.js';
import type { Run } from './apply.js';
import { createCheck } from './check.js';
import { createInputReader } from './read-input.js';
import { createOutputReader } from './read-output.js';

/** Makes the validator of a DTO. It gives instances, and waits only for a constraint that does. */
export function compile(
  dto: Dto,
  options: DtoOptions,
  typeMode: TypeMode,
  mayGenerate = true,
): Validate {
  const target = classOf(dto);
  const planOf = createPlanner(options, typeMode);
  const check = createCheck(planOf, options, mayGenerate);
  const instantiate =
    typeMode === 'input'
      ? createInputReader(planOf, options.transformOptions ?? {}, mayGenerate)
      : createOutputReader(planOf, options);

  function parseOne(given: unknown, run: Run): unknown {
    if (!hasMembers(given)) return refuse('an object', given, run);
    const instance = instantiate(target, given);
    check(instance, run);
    return instance;
  }

  function parseList(given: unknown, run: Run): unknown {
    if (!Array.isArray(given)) return refuse('a list', given, run);
    return Array.from(given, (item, index) => {
      run.path[0] = index;
      return parseOne(item, run);
    });
  }

  const parse = dto === target ? parseOne : parseList;
  return (given) => {
    const run: Run = { path: [], faults: [], pending: [] };
    const conclude = (): ReturnType<Validate> =>
      run.faults.length > 0 ? { issues: run.faults } : { value };
    let value: unknown;
    try {
      value = parse(given, run);
    } catch (error) {
      // A constraint that is still running must not reject with no one listening.
      Promise.allSettled(run.pending);
      throw error;
    }
    return run.pending.length > 0 ? Promise.all(run.pending).then(conclude) : conclude();
  };
}

function refuse(expected: string, given: unknown, { faults, path }: Run): void {
  faults.push({ path: [...path], message: `Must be ${expected}, but is ${describeValue(given)}` });
}
