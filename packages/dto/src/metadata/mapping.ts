import type { TypeMode } from '@samewise/schema';
import {
  type ClassTransformOptions,
  type ExposeOptions,
  TransformationType,
  type TransformMetadata,
  type TypeHelpOptions,
  type TypeOptions,
} from 'class-transformer';
import type { Class } from '../instance.js';
import { designTypeOf, lineageOf, transformerStorage } from './class-transformer.js';

/** What class-transformer does with a class. Keys are wire names on input, properties on output. */
export interface Mapping {
  /** Whether it reads every key that it is given, and not only the exposed ones. */
  takesAll: boolean;
  /** The keys that it reads, given or not. */
  exposed: string[];
  memberOf(key: string): Member;
  /** The key that a property is read from. */
  keyOf(property: string): string;
}

/** What class-transformer does with one key. */
export interface Member {
  property: string;
  /** The name on the wire. */
  name: string;
  isIgnored: boolean;
  /** A getter or a method, which can be sent but not set. */
  isComputed: boolean;
  typing: Typing | undefined;
  transforms: TransformMetadata[];
}

/** What a value is turned into. */
export interface Typing extends TypeOptions {
  type: unknown;
  /** In place of `type`, where the user's function chooses by the data. */
  choose?: (options: TypeHelpOptions) => unknown;
  /** The declared type, which may be a `Map` or a `Set`. */
  container?: unknown;
}

/** Reads a class's decorators and the options once, for one direction. */
export function mappingOf(
  target: Class,
  options: ClassTransformOptions,
  typeMode: TypeMode,
): Mapping {
  const storage = transformerStorage();
  const { ignoreDecorators, excludeExtraneousValues } = options;
  const isInput = typeMode === 'input';
  const direction = TransformationType[isInput ? 'PLAIN_TO_CLASS' : 'CLASS_TO_PLAIN'];
  const exposed = storage.getExposedProperties(target, direction);
  const excluded = storage.getExcludedProperties(target, direction);
  const exposure = (property: string): ExposeOptions | undefined =>
    ignoreDecorators ? undefined : storage.findExposeMetadata(target, property)?.options;
  const keyOf = (property: string): string => (isInput && exposure(property)?.name) || property;

  function memberOf(key: string): Member {
    const isWireName = isInput && !ignoreDecorators;
    const renamed = isWireName ? storage.findExposeMetadataByCustomName(target, key) : undefined;
    const property = renamed?.propertyName ?? key;
    const descriptor = lineageOf(target)
      .map(({ prototype }) => Object.getOwnPropertyDescriptor(prototype, property))
      .find(Boolean);
    return {
      property,
      name: exposure(property)?.name || key,
      isIgnored:
        isIgnoredKey(key, options) ||
        (!ignoreDecorators && excluded.includes(key)) ||
        !isSelected(exposure(key), options),
      isComputed: descriptor !== undefined && !descriptor.set,
      typing: typingOf(target, property, options, isInput),
      transforms: storage
        .findTransformMetadatas(target, property, direction)
        .filter((transform) => isSelected(transform.options, options)),
    };
  }

  const own = storage.getStrategy(target);
  const strategy = own === 'none' ? options.strategy : own;
  const undecorated = excludeExtraneousValues ? [...exposed, ...excluded] : [];
  return {
    takesAll: strategy !== 'excludeAll' && !excludeExtraneousValues,
    exposed: [...new Set(ignoreDecorators ? undecorated : exposed.map(keyOf))],
    memberOf,
    keyOf,
  };
}

/** Whether a key is left out of every object, of a class or not. */
export function isIgnoredKey(key: string, { excludePrefixes }: ClassTransformOptions): boolean {
  if (key === '__proto__' || key === 'constructor') return true;
  return excludePrefixes?.some((prefix) => key.startsWith(prefix)) ?? false;
}

function typingOf(
  target: Class,
  property: string,
  { targetMaps, enableImplicitConversion }: ClassTransformOptions,
  isInput: boolean,
): Typing | undefined {
  const metadata = transformerStorage().findTypeMetadata(target, property);
  if (metadata) {
    const { typeFunction, reflectedType: container, options } = metadata;
    if (typeFunction?.length)
      return { ...options, container, type: undefined, choose: typeFunction };
    return { ...options, container, type: typeFunction ? typeFunction() : container };
  }
  const implied = enableImplicitConversion && isInput ? designTypeOf(target, property) : undefined;
  const mapped = targetMaps?.findLast(
    (map) => map.target === target && Object.hasOwn(map.properties, property),
  );
  const type = targetMaps ? mapped?.properties[property] : implied;
  return type ? { type } : undefined;
}

/** Whether the options' groups and version take in a decorator. */
function isSelected(
  { groups, since, until }: ExposeOptions = {},
  { groups: chosen = [], version }: ClassTransformOptions,
): boolean {
  if (version !== undefined && ((since && version < since) || (until && version >= until))) {
    return false;
  }
  if (chosen.length === 0) return !groups?.length;
  return groups?.some((group) => chosen.includes(group)) ?? true;
}
