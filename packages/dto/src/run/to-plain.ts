import { isPlainObject } from '@samewise/schema/internal';
import { type ClassTransformOptions, instanceToPlain, TransformationType } from 'class-transformer';
import { isClass } from '../dto.js';
import { hasToJSON } from '../foreign.js';
import { type Class, hasMembers, type Members } from '../instance.js';
import type { Member } from '../metadata/mapping.js';
import type { Planner } from '../plan.js';
import { isCollection } from './apply.js';
import { createConverter, type Tag } from './convert.js';

/** Gives the plain form of a value. With `member`, its class is the one that `@Type` declares. */
export type ToPlain = (value: unknown, member?: Member, source?: Members) => unknown;

/**
 * Plans `instanceToPlain`, for values that no DTO checks. The library would make `{}` of a value
 * that has a `toJSON` and private fields; here such a value stays whole.
 */
export function createToPlain(planOf: Planner, options: ClassTransformOptions): ToPlain {
  const { convert, convertUntyped, isCircular } = createConverter({ build, copy }, planOf, options);

  function build(target: Class, source: Members, tag?: Tag): object {
    // What was prepared for sending has had its transforms planned already.
    if (Object.getOwnPropertyDescriptor(source, 'toJSON')?.enumerable === false) return source;
    const { takesAll, exposed, memberOf } = planOf(target);
    const plain: Members = tag?.name === undefined ? {} : { [tag.property]: tag.name };
    for (const key of new Set([...(takesAll ? Object.keys(source) : []), ...exposed])) {
      const member = memberOf(key);
      if (member.isIgnored) continue;
      const held = source[key];
      let value = typeof held === 'function' ? held.call(source) : held;
      if (isCircular(value)) continue;
      for (const { transformFn } of member.transforms) {
        const type = TransformationType.CLASS_TO_PLAIN;
        value = transformFn({ value, key, obj: source, type, options });
      }
      plain[member.name] = unwrap(convert(value, member, source, plain));
    }
    return plain;
  }

  function copy(source: Members): unknown {
    const target = isPlainObject(source) ? Object : (source as object).constructor;
    const isKnown = typeof target === 'function' && planOf(target as Class).isDecorated;
    if (hasToJSON(source) && !isKnown) return source;
    return build(typeof target === 'function' ? (target as Class) : Object, source);
  }

  function unwrap(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Map)
      return Object.fromEntries(Array.from(value, ([key, member]) => [key, unwrap(member)]));
    if (isCollection(value)) return Array.from(value as Iterable<unknown>, unwrap);
    return hasMembers(value) || hasToJSON(value) ? value : instanceToPlain(value, options);
  }

  return (value, member, source = {}) => {
    const isTyped = member?.typing?.discriminator || isClass(member?.typing?.type);
    return unwrap(member && isTyped ? convert(value, member, source, {}) : convertUntyped(value));
  };
}
