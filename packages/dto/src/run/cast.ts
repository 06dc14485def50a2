import { plainToInstance } from 'class-transformer';
import { hasToJSON } from '../foreign.js';
import type { Class } from '../instance.js';

type Cast = (value: unknown) => unknown;

const CASTS = new Map<unknown, Cast>([
  [String, guarded(String)],
  [Number, guarded(Number)],
  [Boolean, guarded(Boolean)],
  [Date, guarded((value) => new Date(value as string))],
]);

/** `Buffer.from` gives an object as many bytes as its `length` says, whatever the size of the request. */
const MOST_CLAIMED_BYTES = 256;

const toBuffer = guarded((value) =>
  claimsManyBytes(value) ? value : plainToInstance(Reflect.get(globalThis, 'Buffer'), value),
);

function claimsManyBytes(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return value.some(claimsManyBytes);
  return Number((value as { length?: unknown }).length) > MOST_CLAIMED_BYTES;
}

/** How `@Type` converts a value to a type that is no class of the user's, if it does. */
export function castOf(type: unknown): Cast | undefined {
  return CASTS.get(type) ?? (isBuffer(type) ? toBuffer : undefined);
}

/** Whether `@Type` converts to a type by JavaScript's own rules. */
export function isCast(type: unknown): boolean {
  return CASTS.has(type);
}

/** Whether a type is Node's `Buffer`, which class-transformer makes from text and lists. */
export function isBuffer(type: unknown): type is Class {
  return type !== undefined && type === (globalThis as { Buffer?: unknown }).Buffer;
}

/** A value that cannot be cast, such as `{ "toString": 1 }`, is left for the rules to refuse. */
function guarded(cast: Cast): Cast {
  return (value) => {
    try {
      return value instanceof Blob ? value : cast(castable(value));
    } catch {
      return value;
    }
  };
}

/** An object that has only its JSON form to offer would become "[object Object]" or `NaN`. */
function castable(value: unknown): unknown {
  if (!hasToJSON(value)) return value;
  const { toString: text, valueOf: primitive } = Object.prototype;
  const hasOwnForm =
    value.toString !== text || value.valueOf !== primitive || Symbol.toPrimitive in value;
  return hasOwnForm ? value : value.toJSON();
}
