import { CHARACTERS, KEYS, KINDS, NUMBERS, STRINGS } from './awkward.js';
import type { Dice } from './dice.js';
import { isContainer, placesOf, replaceAt, valueAt } from './places.js';

type Edit<Value> = (value: Value, dice: Dice) => unknown;

/** A near miss: the value with one small change at one place. */
export function mutate(root: unknown, dice: Dice): unknown {
  const path = dice.pick(placesOf(root));
  return replaceAt(root, path, edit(valueAt(root, path), dice)) ?? null;
}

function edit(value: unknown, dice: Dice): unknown {
  if (dice.roll(0, 7) === 0) return dice.pick([...KINDS, undefined, [value]]);
  if (typeof value === 'string') return dice.pick(STRING_EDITS)(value, dice);
  if (typeof value === 'number') {
    const edited = dice.pick(NUMBER_EDITS)(value, dice);
    return typeof edited === 'number' && !Number.isFinite(edited) ? 0 : edited;
  }
  if (Array.isArray(value)) return dice.pick(LIST_EDITS)(value, dice);
  return isContainer(value) ? dice.pick(OBJECT_EDITS)(value, dice) : dice.pick(KINDS);
}

const STRING_EDITS: Edit<string>[] = [
  (text, dice) => splice(text, dice.roll(0, text.length), 0, dice.pick(CHARACTERS)),
  (text, dice) => splice(text, dice.roll(0, text.length), 1, dice.pick(CHARACTERS)),
  (text, dice) => splice(text, dice.roll(0, text.length), 1, ''),
  (text, dice) => text.replace(/\d/g, (digit) => (dice.roll(0, 3) ? digit : `${dice.roll(0, 9)}`)),
  (text, dice) => text + dice.pick(CHARACTERS),
  (text, dice) => text.slice(0, dice.roll(0, text.length)),
  (text, dice) => dice.pick([` ${text} `, ` ${text}`, `${text} `, `${text}\n`, text + text]),
  (text, dice) => dice.pick([text.toUpperCase(), text.toLowerCase(), text.normalize('NFD')]),
  (_, dice) => dice.pick(STRINGS),
];

const NUMBER_EDITS: Edit<number>[] = [
  (number, dice) => number + dice.pick([1, -1, 0.5, -0.5, 0.01, 1e-9]),
  (number, dice) => number * dice.pick([-1, 3, 10, 1 + Number.EPSILON, 1 - Number.EPSILON]),
  (number, dice) => Number((number * dice.roll(2, 999)).toPrecision(12)),
  (number) => String(number),
  (_, dice) => dice.pick(NUMBERS),
];

const LIST_EDITS: Edit<unknown[]>[] = [
  (items, dice) => [...items, dice.pick(KINDS)],
  (items, dice) => [...items, dice.pick(items) ?? null],
  (items) => items.slice(0, -1),
  (items) => items.toReversed(),
  (items) => ({ ...items }),
];

const OBJECT_EDITS: Edit<Record<string, unknown>>[] = [
  (object, dice) => ({ ...object, [dice.pick(KEYS)]: dice.pick(KINDS) }),
  (object, dice) => ({ ...object, [dice.pick(KEYS)]: dice.pick(Object.values(object)) ?? null }),
  (object, dice) => replaceAt(object, [dice.pick(Object.keys(object)) ?? ''], undefined),
  (object, dice) => {
    const key = dice.pick(Object.keys(object)) ?? '';
    return { ...object, [dice.pick(STRING_EDITS)(key, dice) as string]: object[key] ?? null };
  },
];

function splice(text: string, at: number, length: number, insert: string): string {
  return text.slice(0, at) + insert + text.slice(at + length);
}
