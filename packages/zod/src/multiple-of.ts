import type { Check, JSONSchema, Kit } from '@samewise/schema';
import type { Def, Schema } from './internals.js';
import { has } from './version.js';

/** Zod has told a multiple of a fraction in three ways, which differ on numbers such as 2.03. */
export function convertMultipleOf(kit: Kit<Schema>, { value }: Def, owner: Schema): JSONSchema {
  if (typeof value === 'bigint')
    return kit.exactly('multiple_of', { name: 'bigintMultipleOf', divisor: String(value) });
  const rule = kit.multipleOf(Number(value), 'nearMultipleOf');
  if (has(owner, 'dividesLoosely')) return rule;
  if (!rule['x-checks']) {
    const isAlike = Number.isInteger(value) || has(owner, 'divides');
    return isAlike ? rule : kit.roughly('multiple_of', rule, 'This Zod compares decimal digits.');
  }
  const divisor = Math.abs(Number(value));
  const check: Check = has(owner, 'divides')
    ? { name: 'nearMultipleOf', divisor, epsilons: 1 }
    : { name: 'decimalMultipleOf', divisor, places: placesOf(divisor, owner) };
  return { ...rule, 'x-checks': [check] };
}

/** Zod reads only the first digit of an exponent. */
function placesOf(divisor: number, owner: Schema): number {
  const [, fraction] = String(divisor).split('.');
  if (fraction) return fraction.length;
  return has(owner, 'readsExponents') ? Number(/e-(\d)/.exec(String(divisor))?.[1] ?? 0) : 0;
}
