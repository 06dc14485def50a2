import type { JSONSchema } from '@samewise/schema';
import { isPlainObject } from '@samewise/schema/internal';
import type { Measure, Provider } from './providers.js';

interface Excess {
  what: string;
  path: string[];
}

/** The first limit that a strict schema passes, if it passes one. */
export function excessOf(root: JSONSchema, { limits }: Provider): Excess | undefined {
  const totals = new Map<Measure, number>();
  let found: Excess | undefined;

  function visit(node: JSONSchema, path: string[], levels: number): void {
    function check(measure: Measure, amount: number): void {
      const most = limits[measure] ?? Infinity;
      if (amount > most) found ??= { what: `more than ${most} ${measure}`, path };
    }
    function count(measure: Measure, amount: number): void {
      const total = (totals.get(measure) ?? 0) + amount;
      totals.set(measure, total);
      check(measure, total);
    }

    const { properties, required = [], $defs = {}, enum: values = [] } = node;
    const names = Object.keys(properties ?? {});
    const unions = Object.values(properties ?? {}).filter(
      (each) => isPlainObject(each) && each.anyOf,
    );
    const characters = values.join('').length;
    count('properties', names.length);
    count('optional properties', names.length - required.length);
    count('properties that are unions', unions.length);
    count('enum values', values.length);
    count(
      'characters of names and values',
      characters + [...names, ...Object.keys($defs)].join('').length,
    );
    if (values.length > 250) check('characters in an enum of over 250 values', characters);
    if (properties) check('levels of objects', levels + 1);

    // A strict schema holds others under these keywords alone.
    const { items, prefixItems = [], anyOf = [], additionalProperties } = node;
    const enter = (child: unknown, at: string[], depth = levels): void => {
      if (isPlainObject(child)) visit(child, at, depth);
    };
    for (const name of names) enter(properties?.[name], [...path, name], levels + 1);
    for (const child of [...prefixItems, ...anyOf, additionalProperties]) enter(child, path);
    enter(items, [...path, '*']);
    for (const [name, definition] of Object.entries($defs)) enter(definition, [name], 0);
  }

  visit(root, [], 0);
  return found;
}
