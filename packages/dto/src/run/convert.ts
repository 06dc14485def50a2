import { type ClassTransformOptions, plainToInstance } from 'class-transformer';
import { type Class, hasMembers, isClass, type Members } from '../dto.js';
import type { Member, Typing } from '../metadata/mapping.js';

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
  build(target: Class, source: Members, tag?: Tag): object;
  /** Copies an object that has no declared class. `convert` does the same to a member. */
  copy(source: Members, convert: (member: unknown) => unknown): unknown;
}

export interface Converter {
  /** Gives the value of a member its declared type. */
  convert(value: unknown, member: Member, source: Members, instance: object): unknown;
  /** Whether a value holds the object that is being converted, if the options ask. */
  isCircular(value: unknown): boolean;
  /** Makes an instance of a class. */
  instantiate(target: Class, source: Members): object;
}

type Cast = (value: unknown) => unknown;

const CASTS = new Map<unknown, Cast>([
  [String, String],
  [Number, Number],
  [Boolean, Boolean],
  [Date, (value) => new Date(value as string)],
]);

/** Follows `@Type` through lists, maps and subtypes, as class-transformer does. */
export function createConverter(direction: Direction, options: ClassTransformOptions): Converter {
  const open = options.enableCircularCheck ? new Set<unknown>() : undefined;
  const classes = new WeakMap<object, boolean>();
  const isCircular = (value: unknown): boolean => open?.has(value) ?? false;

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
    return hasMembers(value)
      ? convertMap(Object.entries(value), type)
      : convertOne(value, value instanceof Map ? type : undefined);
  }

  function convertOne(value: unknown, type: unknown, typing?: Typing): unknown {
    if (value === null || value === undefined) return value;
    if (hasMembers(value) && isBuilt(type)) return convertObject(value, type, typing);
    if (Array.isArray(value) || value instanceof Set) return convertList(value, type);
    if (value instanceof Map) return convertMap([...value], type);
    const cast = CASTS.get(type) ?? (isBuffer(type) ? toBuffer : undefined);
    if (cast) return attempt(cast, value);
    // Files, dates and the like stay as they are.
    return hasMembers(value) ? convertObject(value, undefined, typing) : value;
  }

  function convertList(items: Iterable<unknown>, type: unknown, typing?: Typing): unknown[] {
    const list: unknown[] = [];
    for (const item of items) if (!isCircular(item)) list.push(convertOne(item, type, typing));
    return list;
  }

  function convertMap(entries: [unknown, unknown][], type: unknown): Map<unknown, unknown> {
    const kept = entries.filter(([key]) => key !== '__proto__' && key !== 'constructor');
    return new Map(kept.map(([key, member]) => [key, convertOne(member, type)]));
  }

  function convertObject(source: Members, base: Class | undefined, typing?: Typing): unknown {
    const tag = typing?.discriminator && tagOf(source, typing);
    const target = tag?.subtype ?? base;
    open?.add(source);
    try {
      return target ? direction.build(target, source, tag) : direction.copy(source, convertMember);
    } finally {
      open?.delete(source);
    }
  }

  function convertMember(member: unknown): unknown {
    return isCircular(member) ? undefined : convertOne(member, undefined);
  }

  function isBuilt(type: unknown): type is Class {
    if (typeof type !== 'function') return false;
    let verdict = classes.get(type);
    if (verdict === undefined) {
      verdict = isClass(type);
      classes.set(type, verdict);
    }
    return verdict;
  }

  return {
    convert,
    isCircular,
    instantiate: (target, source) => convertObject(source, target) as object,
  };
}

/** Whether `@Type` converts to a type by JavaScript's own rules. */
export function isCast(type: unknown): boolean {
  return CASTS.has(type);
}

/** Whether a type is Node's `Buffer`, which class-transformer makes from text and lists. */
export function isBuffer(type: unknown): type is Class {
  return type !== undefined && type === (globalThis as { Buffer?: unknown }).Buffer;
}

/** A value that cannot be cast, such as `{ "toString": 1 }`, is left for the rules to refuse. */
function attempt(cast: Cast, value: unknown): unknown {
  try {
    return value instanceof Blob ? value : cast(value);
  } catch {
    return value;
  }
}

function toBuffer(value: unknown): unknown {
  return plainToInstance(Reflect.get(globalThis, 'Buffer'), value);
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
