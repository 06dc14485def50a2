import type { JSONSchema } from '@samewise/schema';
import { isClass } from '../dto.js';
import type { Class } from '../instance.js';
import type { Rule } from '../metadata/class-validator.js';
import type { Field } from '../plan.js';
import type { Context } from './context.js';
import { all } from './keywords.js';

/** A function may make classes without end, so one conversion searches no more than these. */
const MOST_SEARCHED = 2000;

/** Whether a rule takes only a `Date`. */
export function wantsDate({ name, constraints }: Rule): boolean {
  return /^(?:is|min|max)Date$/.test(name) || (name === 'isInstance' && constraints[0] === Date);
}

/** Whether a rule wants a date that no `@Type` makes, so that the server must revive it. */
export function wantsRevival(rule: Rule, { typing }: Field): boolean {
  return wantsDate(rule) && typing?.type !== Date;
}

/**
 * The losses of a nested object that is read as one alone, though a list would pass for it. They
 * stand at each date in such a list, and demand nothing.
 */
export function unrevivedItems(field: Field, context: Context): JSONSchema {
  return needsRevival(field, context) ? { items: unrevivedInside(field, context) } : {};
}

/** Those losses for an object of a class, or for lists of it. */
export function unrevivedSchema(target: Class, context: Context): JSONSchema {
  const message = 'A date is not revived in a list that stands for an object.';
  const loss = (): JSONSchema => context.lostCheck('ValidateNested', message).schema;
  const properties = new Map<string, JSONSchema>();
  for (const field of context.planOf(target).fields) {
    const rules = field.rules.filter((rule) => wantsRevival(rule, field));
    if (rules.some(({ each }) => each)) properties.set(field.name, { ...loss(), items: loss() });
    else if (rules.length > 0) properties.set(field.name, loss());
    else if (needsRevival(field, context))
      properties.set(field.name, unrevivedInside(field, context));
  }
  return { properties: Object.fromEntries(properties), items: context.referToUnrevived(target) };
}

function unrevivedInside(field: Field, context: Context): JSONSchema {
  return all(...classesOf(field).map(context.referToUnrevived));
}

/** Whether a field's class, or one inside it, has a date that only the server's revival makes. */
function needsRevival(field: Field, { planOf, dateless }: Context): boolean {
  const searched = new Set<Class>();
  const queue = classesOf(field);
  for (const target of queue) {
    if (dateless.size + searched.size >= MOST_SEARCHED) break;
    if (dateless.has(target) || searched.has(target)) continue;
    searched.add(target);
    for (const inner of planOf(target).fields) {
      if (inner.rules.some((rule) => wantsRevival(rule, inner))) return true;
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
