import { isClass } from '../dto.js';
import type { Class } from '../instance.js';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';

/** A function may make classes without end, so one conversion searches no more than these. */
const MOST_SEARCHED = 2000;

/** Whether a rule takes only a `Date`. */
export function wantsDate({ name, constraints }: Rule): boolean {
  return /^(?:is|min|max)Date$/.test(name) || (name === 'isInstance' && constraints[0] === Date);
}

/** Whether a field's class, or one inside it, has a date that only the server's revival makes. */
export function needsRevival(field: Field, { planOf, dateless }: Context): boolean {
  const searched = new Set<Class>();
  const queue = classesOf(field);
  for (const target of queue) {
    if (dateless.size + searched.size >= MOST_SEARCHED) break;
    if (dateless.has(target) || searched.has(target)) continue;
    searched.add(target);
    for (const inner of planOf(target).fields) {
      if (inner.typing?.type !== Date && inner.rules.some(wantsDate)) return true;
      queue.push(...classesOf(inner));
    }
  }
  for (const target of searched) dateless.add(target);
  return false;
}

function classesOf({ typing }: Field): Class[] {
  const subtypes = typing?.discriminator?.subTypes.map(({ value }) => value) ?? [];
  return [typing?.type, ...subtypes].filter(isClass);
}
