import type { ClassTransformOptions } from 'class-transformer';
import { isClass } from '../dto.js';
import { hasToJSON } from '../foreign.js';
import { type Class, hasMembers, type Members } from '../instance.js';
import type { Member, Typing } from '../metadata/mapping.js';
import type { Planner } from '../plan.js';
import { castOf } from './cast.js';
import type { Run } from './run.js';
import { lacksKey } from './shortcut-fields.js';

/** The property that says which subtype an object is. */
export interface Tag {
  property: string;
  name: unknown;
  /** None for a name that the union does not list. */
  subtype: Class | undefined;
  isKept: boolean;
}

/** What differs between reading a request and preparing a result. */
export interface Direction {
  /** Makes an instance of a class. */
  build(target: Class, source: Members, tag?: Tag, run?: Run): object;
  /** Copies an object that has no declared class. `convert` does the same to a member. */
  copy(source: Members, convert: (member: unknown) => unknown): unknown;
  /** Whether plain data is copied, and not made an instance of this class without decorators. */
  copiesInto?(target: Class): boolean;
}

export interface Converter {
  /** Gives the value of a member its declared type. */
  convert(value: unknown, member: Member, source: Members, instance: object): unknown;
  /** Copies a value that has no declared type. */
  convertUntyped(value: unknown): unknown;
  /** Whether a value holds the object that is being converted, if the options ask. */
  isCircular(value: unknown): boolean;
  /** Makes an instance of a class. */
  instantiate(target: Class, source: Members, run: Run): object;
}

/** Follows `@Type` through lists, maps and subtypes, as class-transformer does. */
export function createConverter(
  direction: Direction,
  planOf: Planner,
  options: ClassTransformOptions,
): Converter {
  const open = options.enableCircularCheck ? new Set<unknown>() : undefined;
  const classes = new WeakMap<object, boolean>();
  const isCircular = (value: unknown): boolean => open?.has(value) ?? false;
  let current: Run | undefined;

  function convert(
    value: unknown,
    { typing, property }: Member,
    object: Members,
    newObject: object,
  ): unknown {
    if (!typing) return typeof value === 'object' ? convertOne(value, undefined) : value;
    const type = typing.choose ? typing.choose({ newObject, object, property }) : typing.type;
    if (Array.isArray(value) || value instanceof Set) {
      const items = convertList(value, type, typing);
      return typing.container === Set ? new Set(items) : items;
    }
    if (typing.container !== Map) return convertOne(value, type, typing);
    if (hasMembers(value)) return convertMap(Object.entries(value), type);
    return convertOne(value, value instanceof Map ? type : undefined);
  }

  function convertOne(value: unknown, type: unknown, typing?: Typing): unknown {
    if (value === null || value === undefined) return value;
    if (hasMembers(value) && isBuilt(type)) return convertObject(value, type, typing);
    if (Array.isArray(value) || value instanceof Set) return convertList(value, type);
    if (value instanceof Map) return convertMap([...value], type);
    const cast = castOf(type);
    if (cast) return cast(value);
    // Files, dates and the like stay as they are.
    return hasMembers(value) ? convertObject(value, undefined, typing) : value;
  }

  function convertList(items: Iterable<unknown>, type: unknown, typing?: Typing): unknown[] {
    // A list that grows by `push` reserves room, which triples the size of millions of short ones.
    const list = open ? [...items].filter((item) => !isCircular(item)) : [...items];
    for (let index = 0; index < list.length; index++)
      list[index] = convertItem(list[index], type, typing);
    return list;
  }

  function convertMap(entries: [unknown, unknown][], type: unknown): Map<unknown, unknown> {
    const kept = entries.filter(([key]) => key !== '__proto__' && key !== 'constructor');
    return new Map(kept.map(([key, member]) => [key, convertItem(member, type)]));
  }

  function convertItem(item: unknown, type: unknown, typing?: Typing): unknown {
    const shortcut = current?.shortcut;
    if (!shortcut?.standIn || typeof item !== 'object' || !(isBuilt(type) || typing?.discriminator))
      return convertOne(item, type, typing);
    shortcut.skipped++;
    return shortcut.standIn;
  }

  function convertObject(source: Members, base: Class | undefined, typing?: Typing): unknown {
    const tag = typing?.discriminator && tagOf(source, typing);
    const declared = tag?.subtype ?? base;
    const isUnlisted = tag !== undefined && !tag.subtype;
    const isCopied = declared && !isUnlisted && isForeign(declared, source);
    return make(isCopied ? undefined : declared, source, tag);
  }

  function make(target: Class | undefined, source: Members, tag?: Tag): unknown {
    const shortcut = current?.shortcut;
    const skipped = shortcut?.skipped;
    let made: unknown;
    open?.add(source);
    try {
      made = target
        ? direction.build(target, source, tag, current)
        : direction.copy(source, convertMember);
    } finally {
      open?.delete(source);
    }
    if (shortcut?.skipped !== skipped) shortcut?.holders?.add(made);
    if (shortcut?.count() && isLacking(target, source, made as Members, tag))
      shortcut.noteLacking();
    return made;
  }

  /** An object lacks its tag too, if no rules of a base class can take it. */
  function isLacking(
    target: Class | undefined,
    source: Members,
    made: Members,
    tag?: Tag,
  ): boolean {
    const plan = target && planOf(target);
    if (plan?.fields.length) return lacksKey(plan, source, made, tag?.isKept === false);
    return tag !== undefined && !tag.subtype;
  }

  /** Whether `@Type` names another library's class, whose instances cannot be rebuilt. */
  function isForeign(target: Class, source: Members): boolean {
    if (planOf(target).isDecorated) return false;
    if (hasToJSON(source) && (source instanceof target || hasToJSON(target.prototype))) return true;
    return direction.copiesInto?.(target) ?? false;
  }

  function instantiate(target: Class, source: Members, run: Run): object {
    // A transform may use this very validator.
    const outer = current;
    current = run;
    try {
      return make(target, source) as object;
    } finally {
      current = outer;
    }
  }

  function convertMember(member: unknown): unknown {
    return isCircular(member) ? undefined : convertOne(member, undefined);
  }

  function isBuilt(type: unknown): type is Class {
    if (typeof type !== 'function') return false;
    let isUsersClass = classes.get(type);
    if (isUsersClass === undefined) {
      isUsersClass = isClass(type);
      classes.set(type, isUsersClass);
    }
    return isUsersClass;
  }

  return { convert, convertUntyped: convertMember, isCircular, instantiate };
}

function tagOf(source: Members, typing: Typing): Tag {
  const { property, subTypes } = typing.discriminator as NonNullable<Typing['discriminator']>;
  // An instance has lost its tag, and is known by its class.
  const subtype =
    subTypes.find(({ name }) => name === source[property]) ??
    subTypes.find(({ value }) => value === source.constructor);
  const isKept = typing.keepDiscriminatorProperty ?? false;
  return { property, name: subtype?.name, subtype: subtype?.value, isKept };
}
