import { isContainer, placesOf, replaceAt, valueAt } from './places.js';

/** Values that are one step simpler, the boldest first. Each step is a true gain, so steps end. */
export function* simpler(root: unknown): Generator<unknown> {
  for (const path of placesOf(root)) {
    const value = valueAt(root, path);
    if (path.length > 0) yield replaceAt(root, path, undefined);
    for (const candidate of simplerHere(value)) yield replaceAt(root, path, candidate);
  }
}

function* simplerHere(value: unknown): Generator<unknown> {
  if (isContainer(value)) yield* Object.values(value);
  if (typeof value === 'number') {
    const rounder = [0, 1, Math.trunc(value), Math.abs(value), Number(value.toPrecision(2))];
    const isShorter = (number: number): boolean => String(number).length < String(value).length;
    yield* rounder.filter((number) => Number.isFinite(number) && isShorter(number));
  }
  if (typeof value !== 'string') return;
  const characters = [...value];
  for (let size = characters.length; size > 0; size >>= 1) {
    for (let at = 0; at < characters.length; at += size) {
      yield [...characters.slice(0, at), ...characters.slice(at + size)].join('');
    }
  }
}
