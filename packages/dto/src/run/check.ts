import { type Fault, isPromise, type Path } from '@samewise/core/internal';
import type { ValidationArguments } from 'class-validator';
import type { Class, Members } from '../dto.js';
import type { Rule } from '../metadata/class-validator.js';
import { type DtoOptions, isSkipped, undeclaredPolicy } from '../options.js';
import type { Field, Planner } from '../plan.js';

/** One validation in progress. */
export interface Run {
  /** Where it is now. */
  path: Path;
  faults: Fault[];
  /** The constraints that have yet to answer. */
  pending: PromiseLike<unknown>[];
}

const UNKNOWN = 'an unknown value was passed to the validate function';

/** Plans class-validator's `validate`: its constraints and its messages, in its order. */
export function createCheck(
  planOf: Planner,
  options: DtoOptions,
): (instance: object, run: Run) => void {
  const { validatorOptions = {} } = options;
  const { stopAtFirstError, forbidUnknownValues } = validatorOptions;
  const undeclared = undeclaredPolicy(options);

  function checkObject(instance: object, run: Run): void {
    const object = instance as Members;
    const { fields, declared, target, memberOf } = planOf(object.constructor as Class);
    if (forbidUnknownValues && fields.length === 0) fail(run, UNKNOWN);
    for (const key of undeclared === 'keep' ? [] : Object.keys(object)) {
      if (declared.has(key)) continue;
      if (undeclared === 'strip') delete object[key];
      else fail(run, `property ${key} should not exist`, memberOf(key).name);
    }
    for (const field of fields) {
      const value = object[field.property];
      run.path.push(field.name);
      if (field.awaits && value instanceof Promise) {
        const later: Run = { ...run, path: [...run.path], pending: [] };
        const settled = value.then((result) => checkField(field, object, result, target, later));
        run.pending.push(settled.then(() => Promise.all(later.pending)));
      } else checkField(field, object, value, target, run);
      run.path.pop();
    }
  }

  function checkField(
    field: Field,
    object: Members,
    value: unknown,
    target: Class,
    run: Run,
  ): void {
    let applies = true;
    for (const { holds } of field.conditions) if (!holds(object, value)) applies = false;
    if (!applies) return;
    const { property } = field;
    const before = run.faults.length;
    // Where a rule wanted the other kind of container, what is inside is no news.
    let lists = Infinity;
    for (const rules of [field.presence, field.rules]) {
      if (rules === field.rules && isSkipped(value, validatorOptions)) return;
      for (const rule of rules) {
        if (rule.validateIf && !rule.validateIf(object, value)) continue;
        if (stopAtFirstError && run.faults.length > before) return;
        const { constraints } = rule;
        const count = run.faults.length;
        apply(rule, { targetName: target.name, property, object, value, constraints }, run);
        if (run.faults.length > count) lists = Math.min(lists, listsAllowedBy(rule, value));
      }
    }
    if (!field.nested || lists < 0 || (stopAtFirstError && run.faults.length > before)) return;
    const args = { targetName: target.name, property, object, value, constraints: [] };
    checkNested(value, field, args, lists, run);
  }

  function checkNested(
    value: unknown,
    field: Field,
    args: ValidationArguments,
    lists: number,
    run: Run,
  ): void {
    if (value === undefined || isSkipped(value, validatorOptions)) return;
    if (isCollection(value)) {
      for (const [key, item] of lists > 0 ? entriesOf(value) : []) {
        run.path.push(key);
        checkNested(item, field, args, lists - 1, run);
        run.path.pop();
      }
    } else if (!(value instanceof Object)) fail(run, field.nested?.({ ...args, value }) ?? UNKNOWN);
    else if (isKnown(value.constructor as Class, field)) checkObject(value, run);
    else if (!field.typing?.discriminator) fail(run, UNKNOWN);
    else {
      const { property, subTypes } = field.typing.discriminator;
      const names = subTypes.map(({ name }) => name).join(', ');
      fail(run, `${property} must be one of the following values: ${names}`, property);
    }
  }

  /** A class with no rules passes only where it is the declared one: others would go unchecked. */
  function isKnown(target: Class, { typing }: Field): boolean {
    if (forbidUnknownValues === false || planOf(target).fields.length > 0) return true;
    const subTypes = typing?.discriminator?.subTypes;
    if (subTypes) return subTypes.some(({ value }) => value === target);
    return target !== Object && target === typing?.type;
  }

  return checkObject;
}

/** How many lists deep a value is worth checking after a rule has failed: -1 for not at all. */
function listsAllowedBy({ name, each }: Rule, value: unknown): number {
  if (name === 'isObject' || name === 'isNotEmptyObject') return each ? 1 : 0;
  return /^(?:isArray|array[A-Z])/.test(name) && !Array.isArray(value) ? -1 : Infinity;
}

/** Runs a constraint. With `each`, a failure is reported at each item that causes it. */
function apply(rule: Rule, args: ValidationArguments, run: Run): void {
  const { value } = args;
  if (!rule.each || !isCollection(value)) {
    const verdict = rule.test(value, args);
    if (verdict !== true) settle(verdict, () => rule.word(args), run);
    return;
  }
  let message: string | undefined;
  const word = (): string => {
    message ??= rule.word(args);
    return message;
  };
  for (const [key, item] of entriesOf(value)) {
    const verdict = rule.test(item, args);
    if (verdict !== true) settle(verdict, word, run, key);
  }
}

function settle(verdict: unknown, word: () => string, run: Run, ...keys: Path): void {
  const path = [...run.path, ...keys];
  const judge = (passes: unknown): unknown => passes || run.faults.push({ path, message: word() });
  if (isPromise(verdict)) run.pending.push(verdict.then(judge));
  else judge(verdict);
}

function fail({ faults, path }: Run, message: string, ...keys: Path): void {
  faults.push({ path: [...path, ...keys], message });
}

type Collection = unknown[] | Set<unknown> | Map<string, unknown>;

function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || value instanceof Set || value instanceof Map;
}

function entriesOf(collection: Collection): Iterable<[string | number, unknown]> {
  return (collection instanceof Set ? [...collection] : collection).entries();
}
