import { isPlainObject } from '@samewise/schema/internal';
import { type ClassTransformOptions, TransformationType } from 'class-transformer';
import type { Class, Members } from '../instance.js';
import { isIgnoredKey, type Member } from '../metadata/mapping.js';
import type { Filler, Plan, Planner } from '../plan.js';
import { type Converter, createConverter, type Tag } from './convert.js';
import { generateFiller } from './generate.js';

/** Plans `plainToInstance`. Unlike it, the result keeps files whole and never changes its input. */
export function createInputReader(
  planOf: Planner,
  options: ClassTransformOptions,
  mayGenerate: boolean,
): Converter['instantiate'] {
  const { exposeDefaultValues, exposeUnsetFields = true } = options;
  const { convert, isCircular, instantiate } = createConverter(
    { build, copy, copiesInto },
    planOf,
    options,
  );
  const constructible = new WeakMap<Class, boolean>();

  function build(target: Class, source: Members, tag?: Tag): object {
    const plan = planOf(target);
    const { takesAll, exposed, omitted, memberOf } = plan;
    const instance = new target() as Members;
    const dropped = tag?.isKept === false ? tag.property : undefined;
    if (takesAll && dropped === undefined) {
      plan.fill ??= fillerOf(plan);
      plan.fill(instance, source);
    } else if (takesAll) {
      for (const key of Object.keys(source))
        if (key !== dropped) assignKey(plan, instance, source, key);
    }
    for (const key of exposed) {
      if (takesAll && key !== dropped && Object.hasOwn(source, key)) continue;
      const member = memberOf(key);
      // An instance holds its values under the names of its properties.
      const isRenamed = source instanceof target && !(key in source);
      if (isRenamed && takesAll && Object.hasOwn(source, member.property)) continue;
      const value = key === dropped ? undefined : source[isRenamed ? member.property : key];
      if (value === undefined && omitted.has(member.property)) continue;
      assign(instance, member, value, source);
    }
    if (omitted.size > 0) dropUndefined(instance);
    if (!plan.isDecorated) plan.filled.add(instance);
    return instance;
  }

  /** Data for a class that needs arguments is left for the transforms and the rules. */
  function copiesInto(target: Class): boolean {
    if (!constructible.has(target)) constructible.set(target, isConstructible(target));
    return !constructible.get(target);
  }

  function fillerOf(plan: Plan): Filler {
    const assignOne = assignKey.bind(undefined, plan);
    const generated = mayGenerate && generateFiller(plan, assignOne);
    if (generated) return generated;
    return (instance, source) => {
      for (const key of Object.keys(source)) assignOne(instance, source, key);
    };
  }

  function assignKey(plan: Plan, instance: Members, source: Members, key: string): void {
    const member = plan.memberOf(key);
    // A renamed property that is sent under both names takes the value of its wire name.
    const isShadowed = member.name !== key && Object.hasOwn(source, member.name);
    if (!isShadowed) assign(instance, member, source[key], source);
  }

  function assign(instance: Members, member: Member, given: unknown, obj: Members): void {
    const { property: key, transforms } = member;
    if (member.isIgnored || member.isComputed || isCircular(given)) return;
    let value = instance[key];
    if (typeof value === 'function') return;
    if (given !== undefined || !exposeDefaultValues) {
      value = convert(given, member, obj, instance);
      for (const { transformFn } of transforms) {
        value = transformFn({ value, key, obj, type: TransformationType.PLAIN_TO_CLASS, options });
        // The checks may end, or wait, before they come to it.
        if (value instanceof Promise) value.catch(() => {});
      }
    }
    if (value !== undefined || exposeUnsetFields) instance[key] = value;
  }

  function copy(source: Members, convertMember: (member: unknown) => unknown): unknown {
    if (!isPlainObject(source)) return source;
    const result: Members = {};
    for (const key of options.strategy === 'excludeAll' ? [] : Object.keys(source)) {
      if (!(key in result || isIgnoredKey(key, options))) result[key] = convertMember(source[key]);
    }
    return result;
  }

  return instantiate;
}

/** With `useDefineForClassFields`, each field that a subclass declares is a key of every instance. */
function dropUndefined(instance: Members): void {
  for (const key of Object.keys(instance)) if (instance[key] === undefined) delete instance[key];
}

function isConstructible(target: Class): boolean {
  try {
    new target();
    return true;
  } catch {
    return false;
  }
}
