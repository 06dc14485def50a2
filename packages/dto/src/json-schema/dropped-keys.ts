import { blankOf } from '../instance.js';
import { lineageOf, transformedProperties } from '../metadata/class-transformer.js';
import type { Plan } from '../plan.js';

/** The keys that class-transformer passes over for a class, but for those with an excluded prefix. */
export function droppedKeys({ target, declared, memberOf }: Plan): string[] {
  const blank = blankOf(target);
  const inherited = [...lineageOf(target), Object].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
  );
  const known = [
    ...inherited,
    ...Object.keys(blank),
    ...declared,
    ...transformedProperties(target),
  ];
  return [...new Set(known)].filter((key) => {
    const { isIgnored, isComputed } = memberOf(key);
    return isIgnored || isComputed || key in Object.prototype || typeof blank[key] === 'function';
  });
}
