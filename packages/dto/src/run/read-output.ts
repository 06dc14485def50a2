import { isPlainObject } from '@samewise/core/internal';
import { instanceToPlain, TransformationType } from 'class-transformer';
import type { Class, Members } from '../dto.js';
import type { Member } from '../metadata/mapping.js';
import { type DtoOptions, undeclaredPolicy } from '../options.js';
import type { Plan, Planner } from '../plan.js';
import { type Converter, createConverter, type Tag } from './convert.js';

/**
 * Plans the copying of a result into an instance that holds only what may be sent. Its JSON is
 * that of `instanceToPlain`, so a caller in process gets an instance and the wire gets wire names.
 */
export function createOutputReader(planOf: Planner, given: DtoOptions): Converter['instantiate'] {
  const { transformOptions: options = {} } = given;
  const keepsUndeclared = undeclaredPolicy(given) === 'keep';
  const { convert, isCircular, instantiate } = createConverter({ build, copy }, options);

  function build(target: Class, source: Members, tag?: Tag): object {
    const plan = planOf(target);
    const instance = new target() as Members;
    const members = keepsUndeclared ? withUndeclared(plan, source) : plan.fields;
    let isPlain = tag === undefined && !('toJSON' in instance);
    for (const member of members) {
      const { property, name, isComputed, transforms } = member;
      const held = read(source, member, target);
      const value = isCircular(held) ? undefined : convert(held, member, source, instance);
      if (isComputed) Object.defineProperty(instance, property, { value, enumerable: true });
      else if (value !== undefined) instance[property] = value;
      isPlain &&= name === property && transforms.length === 0 && !isCollection(instance[property]);
    }
    for (const key of Object.keys(instance)) {
      const isSent = plan.declared.has(key) || members.some(({ property }) => property === key);
      if (!isSent) delete instance[key];
    }
    if (isPlain && members.every(({ property }) => !(property in target.prototype)))
      return instance;
    const toJSON = (): Members => toWire(instance, members, source, tag);
    return Object.defineProperty(instance, 'toJSON', { value: toJSON });
  }

  function toWire(instance: Members, members: Member[], obj: Members, tag?: Tag): Members {
    const wire: Members = tag?.name === undefined ? {} : { [tag.property]: tag.name };
    for (const { property: key, name, transforms } of members) {
      let value = instance[key];
      if (value === undefined) continue;
      for (const { transformFn } of transforms) {
        value = transformFn({ value, key, obj, type: TransformationType.CLASS_TO_PLAIN, options });
      }
      // A transform may give an instance, whose excluded properties must stay behind too.
      wire[name] =
        transforms.length > 0 && value !== instance[key]
          ? instanceToPlain(value, options)
          : unwrap(value);
    }
    return wire;
  }

  function copy(source: Members, convertMember: (member: unknown) => unknown): unknown {
    if (typeof source.toJSON === 'function') return source;
    if (!isPlainObject(source)) return instanceToPlain(source, options);
    return Object.fromEntries(
      Object.entries(source).map(([key, member]) => [key, convertMember(member)]),
    );
  }

  return instantiate;
}

/** The value of a member, under either of its names. A getter or a method runs on the source. */
function read(source: Members, { property, name, isComputed }: Member, target: Class): unknown {
  let holder = source;
  if (isComputed && !(property in source)) {
    holder = Object.create(target.prototype, Object.getOwnPropertyDescriptors(source));
  }
  const value = holder[property];
  if (typeof value === 'function') return value.call(holder);
  return value === undefined && Object.hasOwn(source, name) ? source[name] : value;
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
