import type { JSONSchema } from '../json-schema/model.js';
import { someNode } from '../json-schema/walk.js';
import { kindOf } from './alternatives.js';
import { reviveBigInt, reviveDate } from './natives.js';
import { isPlainObject } from './plain.js';
import { chooseObject, type Shape } from './shape.js';

/** Whether a schema wants a `Date` or a `bigint` anywhere. If not, JSON needs no second look. */
export function needsReviving(schema: JSONSchema): boolean {
  return someNode(schema, (node) => node['x-native'] === 'date' || node['x-native'] === 'bigint');
}

/** Turns strings into the dates and bigints that the schema wants there. Copies only changes. */
export function revive(value: unknown, shape: Shape): unknown {
  if (typeof value === 'string') return reviveText(value, shape) ?? value;
  if (Array.isArray(value)) {
    if (!shape.takes.array) return value;
    const items = value.map((item, index) => revive(item, shape.prefix[index] ?? shape.items));
    return items.some((item, index) => item !== value[index]) ? items : value;
  }
  if (!isPlainObject(value) || !shape.takes.object) return value;
  const object =
    shape.objects.length > 1
      ? chooseObject(shape, new Map(Object.entries(value)), fits)
      : shape.objects[0];
  if (!object) return value;
  let copy: typeof value | undefined;
  for (const [key, member] of Object.entries(value)) {
    const revived = revive(member, object.properties.get(key) ?? object.rest);
    if (Object.is(revived, member)) continue;
    copy ??= { ...value };
    copy[key] = revived;
  }
  return copy ?? value;
}

/** The date or the bigint that a text stands for here, if it does. */
export function reviveText(text: string, { takes, takesText }: Shape): Date | bigint | undefined {
  if (!(takes.date || takes.bigint) || takesText(text)) return undefined;
  return (
    (takes.date ? reviveDate(text) : undefined) ?? (takes.bigint ? reviveBigInt(text) : undefined)
  );
}

function fits(shape: Shape, value: unknown): boolean {
  if (typeof value === 'string')
    return shape.takesText(value) || reviveText(value, shape) !== undefined;
  if (shape.literals) return shape.literals.includes(value);
  // A place that takes every kind of container is one that the schema leaves open.
  return shape.takes[kindOf(value)] || (shape.isText && shape.takes.array && shape.takes.object);
}
