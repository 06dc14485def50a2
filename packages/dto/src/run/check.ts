import type { ValidationArguments } from 'class-validator';
import { hasToJSON, isForeignType } from '../foreign.js';
import type { Class, Members } from '../instance.js';
import type { Rule } from '../metadata/class-validator.js';
import { type DtoOptions, isSkipped, undeclaredPolicy } from '../options.js';
import type { Checker, Field, Plan, Planner } from '../plan.js';
import { apply, type Contents, contentsOf, isCollection } from './apply.js';
import { generateChecker } from './generate.js';
import { fail, isBusy, postpone, type Run } from './run.js';
import { withoutItemRules } from './shortcut-fields.js';

const UNKNOWN = 'an unknown value was passed to the validate function';

/** Plans class-validator's `validate`: its constraints and its messages, in its order. */
export function createCheck(
  planOf: Planner,
  options: DtoOptions,
  mayGenerate: boolean,
): (instance: object, run: Run) => void {
  const { validatorOptions = {} } = options;
  const { stopAtFirstError, forbidUnknownValues } = validatorOptions;
  const undeclared = undeclaredPolicy(options);

  function checkObject(object: Members, plan: Plan, run: Run): void {
    const { fields, declared } = plan;
    if (forbidUnknownValues && fields.length === 0) fail(run, UNKNOWN);
    if (undeclared !== 'keep' && !isForeign(object, plan)) {
      // Keys mostly come in the order of the fields, which saves looking them up.
      const keys = Object.keys(object);
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index] as string;
        if (key === fields[index]?.property || declared.has(key)) continue;
        if (undeclared === 'strip') delete object[key];
        else fail(run, `property ${key} should not exist`, plan.memberOf(key).name);
      }
    }
    plan.check ??= checkerOf(plan);
    if (run.shortcut.holders?.has(object)) checkHolder(object, plan, run);
    else plan.check(object, run);
  }

  /** Checks what can be told of an object some of whose items were not made. */
  function checkHolder(object: Members, { fields }: Plan, run: Run): void {
    const depth = run.path.length;
    for (const field of fields) {
      run.shortcut.attempt(() => checkMember(withoutItemRules(field), object, run));
      run.path.length = depth;
    }
  }

  function checkerOf(plan: Plan): Checker {
    const isSkipping = isSkipped(null, validatorOptions) || isSkipped(undefined, validatorOptions);
    const generated =
      mayGenerate && !isSkipping && !stopAtFirstError && generateChecker(plan, checkMember);
    if (generated) return generated;
    return (object, run) => {
      for (const field of plan.fields) checkMember(field, object, run);
    };
  }

  function checkMember(field: Field, object: Members, run: Run): void {
    const value = object[field.property];
    run.path.push(field.name);
    if (field.awaits && value instanceof Promise) checkLater(field, object, value, run);
    else checkField(field, object, value, run);
    run.path.pop();
  }

  function checkLater(field: Field, object: Members, promise: Promise<unknown>, run: Run): void {
    const path = [...run.path];
    run.pending.push(
      promise.then((value) => postpone(run, () => checkField(field, object, value, run), path)),
    );
  }

  function checkField(field: Field, object: Members, value: unknown, run: Run): void {
    let applies = true;
    for (const { holds } of field.conditions) if (!holds(object, value)) applies = false;
    if (!applies) return;
    const { targetName, property } = field;
    const { issues } = run;
    const before = issues.length;
    const skips = isSkipped(value, validatorOptions);
    // Where a rule wanted the other kind of container, what is inside is no news.
    let lists = Infinity;
    for (const rule of skips ? field.presence : field.sequence) {
      if (rule.validateIf && !rule.validateIf(object, value)) continue;
      const count = issues.length;
      if (stopAtFirstError && count > before) return;
      apply(rule, { targetName, property, object, value, constraints: rule.constraints }, run);
      if (issues.length > count) lists = Math.min(lists, listsAllowedBy(rule, value));
    }
    if (!field.nested || lists < 0 || (stopAtFirstError && issues.length > before)) return;
    checkNested(value, field, { targetName, property, object, value, constraints: [] }, lists, run);
  }

  function checkNested(
    value: unknown,
    field: Field,
    args: ValidationArguments,
    lists: number,
    run: Run,
  ): void {
    if (value === undefined || isSkipped(value, validatorOptions)) return;
    if (value === run.shortcut.standIn) return;
    if (typeof value !== 'object' || value === null) {
      fail(run, field.nested?.word({ ...args, value }) ?? UNKNOWN);
    } else if (isCollection(value)) {
      if (lists > 0) checkItems(contentsOf(value), 0, field, args, lists - 1, run);
    } else if (isBusy(run)) {
      postpone(run, checkInstance.bind(undefined, value as Members, field, run));
    } else checkInstance(value as Members, field, run);
  }

  function checkItems(
    contents: Contents,
    start: number,
    field: Field,
    args: ValidationArguments,
    lists: number,
    run: Run,
  ): void {
    const { items, keys } = contents;
    let index = start;
    for (; index < items.length && !isBusy(run); index++) {
      run.path.push(keys?.[index] ?? index);
      checkNested(items[index], field, args, lists, run);
      run.path.pop();
    }
    if (index < items.length)
      postpone(run, checkItems.bind(undefined, contents, index, field, args, lists, run));
  }

  function checkInstance(object: Members, field: Field, run: Run): void {
    const plan = planOf(
      typeof object.constructor === 'function' ? (object.constructor as Class) : Object,
    );
    if (isKnown(object, plan, field)) checkObject(object, plan, run);
    else if (!field.typing?.discriminator) fail(run, UNKNOWN);
    else {
      const { property, subTypes } = field.typing.discriminator;
      const names = subTypes.map(({ name }) => name).join(', ');
      fail(run, `${property} must be one of the following values: ${names}`, property);
    }
  }

  /** A class with no rules passes only where it is the declared one: others would go unchecked. */
  function isKnown(object: Members, plan: Plan, { typing }: Field): boolean {
    const { target, fields } = plan;
    if (forbidUnknownValues === false || fields.length > 0) return true;
    const subTypes = typing?.discriminator?.subTypes;
    if (subTypes) return subTypes.some(({ value }) => value === target);
    if (target !== Object && target === typing?.type) return true;
    // Such a value is not rebuilt, so it may be of a subclass, or of another copy of its library.
    return isForeign(object, plan) && isForeignType(typing?.type);
  }

  return (instance, run) =>
    checkObject(instance as Members, planOf(instance.constructor as Class), run);
}

/** Whether an object is another library's value, whose properties are its state. */
function isForeign(object: Members, { isDecorated, filled }: Plan): boolean {
  return !isDecorated && hasToJSON(object) && !filled.has(object);
}

/** How many lists deep a value is worth checking after a rule has failed: -1 for not at all. */
function listsAllowedBy({ name, each }: Rule, value: unknown): number {
  if (name === 'isObject' || name === 'isNotEmptyObject') return each ? 1 : 0;
  return /^(?:isArray|array[A-Z])/.test(name) && !Array.isArray(value) ? -1 : Infinity;
}
