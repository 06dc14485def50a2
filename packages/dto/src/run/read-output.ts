import { isPlainObject } from '@samewise/schema/internal';
import { hasToJSON } from '../foreign.js';
import type { Class, Members } from '../instance.js';
import type { Member } from '../metadata/mapping.js';
import { type DtoOptions, undeclaredPolicy } from '../options.js';
import type { Field, Plan, Planner } from '../plan.js';
import { type Converter, createConverter, type Tag } from './convert.js';
import type { Run } from './run.js';
import { createToPlain } from './to-plain.js';
import { derive, Source, transform } from './transform-output.js';

/** The properties of each prepared instance whose values came from their transforms. */
const derivedOf = new WeakMap<object, Set<string>>();

/**
 * Plans the copying of a result into an instance that holds only what may be sent. Its JSON is
 * that of `instanceToPlain`, so a caller in process gets an instance and the wire gets wire names.
 */
export function createOutputReader(planOf: Planner, given: DtoOptions): Converter['instantiate'] {
  const { transformOptions: options = {} } = given;
  const keepsUndeclared = undeclaredPolicy(given) === 'keep';
  const toPlain = createToPlain(planOf, options);
  const { convert, isCircular, instantiate } = createConverter(
    { build, copy, copiesInto: (target) => hasToJSON(target.prototype) },
    planOf,
    options,
  );
  /** How many of the values being prepared have a transform that may send another in their place. */
  let replaceable = 0;

  function build(target: Class, result: Members, tag?: Tag, run?: Run): object {
    const plan = planOf(target);
    const instance = new target() as Members;
    const source = new Source(result, target, plan.lendsMembers ? { ...instance } : undefined);
    const members = keepsUndeclared ? withUndeclared(plan, result) : plan.fields;
    let isPlain = tag === undefined && !('toJSON' in instance);
    for (const member of members) {
      const { property, name, transforms } = member;
      const isInherited = property in target.prototype;
      const isComputed = member.isComputed || (isInherited && !isForSetter(result, member, target));
      const held = read(source, member, isComputed);
      const value = isCircular(held) ? undefined : prepare(held, member, result, instance);
      if (isComputed) define(instance, property, value);
      else if (value !== undefined) instance[property] = value;
      if (transforms.length > 0 && !isCircular(held)) fillIn(instance, member, source, run);
      // A getter may read a property that is about to be dropped.
      if (isInherited) define(instance, property, instance[property]);
      isPlain &&= name === property && transforms.length === 0 && !isInherited;
      isPlain &&= !isCollection(instance[property]);
    }
    const sent = keepsUndeclared ? new Set(members.map(({ property }) => property)) : plan.declared;
    for (const key of Object.keys(instance)) if (!sent.has(key)) delete instance[key];
    if (isPlain) return instance;
    const toJSON = (): Members => toWire(instance, members, source, tag);
    return Object.defineProperty(instance, 'toJSON', { value: toJSON });
  }

  function prepare(held: unknown, member: Member, result: Members, instance: Members): unknown {
    if (member.transforms.length === 0) return convert(held, member, result, instance);
    replaceable++;
    try {
      return convert(held, member, result, instance);
    } finally {
      replaceable--;
    }
  }

  /** Gives a member that has no value the one that its transforms make up, if they would run. */
  function fillIn(instance: Members, member: Member | Field, source: Source, run?: Run): void {
    const { property } = member;
    const { given: result } = source;
    // A result may come from another handler, and no longer hold what the value was made from.
    const wasDerived =
      result.constructor === instance.constructor && derivedOf.get(result)?.has(property);
    const isVisited =
      ('isExposed' in member && member.isExposed) || Object.hasOwn(result, property);
    if (!wasDerived && (instance[property] !== undefined || !isVisited)) return;
    derivedOf.set(instance, (derivedOf.get(instance) ?? new Set<string>()).add(property));
    if (wasDerived) return;

    let made: unknown;
    try {
      made = derive(member, source, options);
    } catch (error) {
      if (replaceable === 0) throw error;
      // It fails the result only if this object is sent after all.
      run?.finishers.push(() => throwOnRead(instance, property, error));
    }
    if (isCircular(made)) return;
    const value = member.typing ? convert(made, member, result, instance) : toPlain(made);
    if (value === undefined || isNotANumber(value)) return;
    // Rules that accept the result without this key are not asked about what is sent in its place.
    if ('needsValue' in member && member.needsValue) define(instance, property, value);
    else run?.finishers.push(() => define(instance, property, value));
  }

  function toWire(instance: Members, members: Member[], source: Source, tag?: Tag): Members {
    const wire: Members = tag?.name === undefined ? {} : { [tag.property]: tag.name };
    for (const member of members) {
      const held = instance[member.property];
      if (held === undefined) continue;
      const isFinal =
        member.transforms.length === 0 || derivedOf.get(instance)?.has(member.property);
      const value = isFinal ? held : transform(held, member, source, options);
      // A transform may give an instance, whose excluded properties must stay behind too.
      wire[member.name] = value === held ? unwrap(value) : toPlain(value, member, source.given);
    }
    return wire;
  }

  function copy(source: Members, convertMember: (member: unknown) => unknown): unknown {
    if (typeof source.toJSON === 'function') return source;
    if (!isPlainObject(source)) return toPlain(source);
    return Object.fromEntries(
      Object.entries(source).map(([key, member]) => [key, convertMember(member)]),
    );
  }

  return instantiate;
}

/** The value of a member, under either of its names. A getter or a method runs on the source. */
function read(source: Source, { property, name }: Member, isComputed: boolean): unknown {
  const { given } = source;
  const holder = isComputed && !(property in given) ? source.asInstance : given;
  const value = holder[property];
  if (typeof value === 'function') return value.call(holder);
  return value === undefined && Object.hasOwn(given, name) ? given[name] : value;
}

/** Whether a result holds a value that has yet to go through the DTO's setter. */
function isForSetter(result: Members, { property, name }: Member, target: Class): boolean {
  return (property in result || Object.hasOwn(result, name)) && !(result instanceof target);
}

function define(instance: Members, property: string, value: unknown): void {
  const descriptor = { value, enumerable: true, writable: true, configurable: true };
  Object.defineProperty(instance, property, descriptor);
}

function throwOnRead(instance: Members, property: string, error: unknown): void {
  const get = (): never => {
    throw error;
  };
  Object.defineProperty(instance, property, { get, enumerable: false });
}

/** What `Number(value)` and `new Date(value)` make of a missing value. */
function isNotANumber(value: unknown): boolean {
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

function withUndeclared(
  { fields, declared, takesAll, memberOf, target }: Plan,
  source: Members,
): Member[] {
  const keys = takesAll ? Object.keys({ ...new target(), ...source }) : [];
  const others = keys
    .filter((key) => !declared.has(key) && typeof source[key] !== 'function')
    .filter((key) => !fields.some(({ name }) => name === key));
  return [...fields, ...others.map(memberOf).filter(({ isIgnored }) => !isIgnored)];
}

function isCollection(value: unknown): value is Map<string, unknown> | Set<unknown> {
  return value instanceof Map || value instanceof Set;
}

function unwrap(value: unknown): unknown {
  if (!isCollection(value)) return value;
  return value instanceof Map ? Object.fromEntries(value) : [...value];
}
