import type { JSONSchema } from '@samewise/schema';
import { someNode } from '@samewise/schema';
import { isPlainObject, kindOf } from '@samewise/schema/internal';
import type { Expected } from './expected.js';
import { chooseObject } from './expected-traits.js';
import { reviveBigInt, reviveDate } from './natives.js';

/** Whether a schema wants a `Date` or a `bigint` anywhere. If not, JSON needs no second look. */
export function needsReviving(schema: JSONSchema): boolean {
  return someNode(schema, (node) => node['x-native'] === 'date' || node['x-native'] === 'bigint');
}

/** Turns strings into the dates and bigints that the schema wants there. Copies only changes. */
export function revive(value: unknown, expected: Expected): unknown {
  if (typeof value === 'string') return reviveText(value, expected) ?? value;
  if (Array.isArray(value)) {
    if (!expected.takes.array) return value;
    const items = value.map((item, index) =>
      revive(item, expected.prefix[index] ?? expected.items),
    );
    return items.some((item, index) => item !== value[index]) ? items : value;
  }
  if (!isPlainObject(value) || !expected.takes.object) return value;
  const object =
    expected.objects.length > 1
      ? chooseObject(expected, new Map(Object.entries(value)), fits)
      : expected.objects[0];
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
export function reviveText(
  text: string,
  { takes, takesText }: Expected,
): Date | bigint | undefined {
  if (!(takes.date || takes.bigint) || takesText(text)) return undefined;
  return (
    (takes.date ? reviveDate(text) : undefined) ?? (takes.bigint ? reviveBigInt(text) : undefined)
  );
}

function fits(expected: Expected, value: unknown): boolean {
  if (typeof value === 'string')
    return expected.takesText(value) || reviveText(value, expected) !== undefined;
  if (expected.literals) return expected.literals.includes(value);
  // A place that takes every kind of container is one that the schema leaves open.
  return (
    expected.takes[kindOf(value)] ||
    (expected.isText && expected.takes.array && expected.takes.object)
  );
}
