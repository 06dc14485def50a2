import { type Fault, type Path, pointerKeys } from '@samewise/core/internal';
import type { ErrorObject } from 'ajv';
import { blame } from './blame.js';
import { messageOf } from './messages.js';

/** The parameters by which Ajv names a key, where the server reports the key's own path. */
const KEY_PARAMETERS = [
  'missingProperty',
  'additionalProperty',
  'unevaluatedProperty',
  'propertyName',
];

/** Turns Ajv's errors into the server's: one for each cause, at the path of the value at fault. */
export function toFaults(errors: ErrorObject[], value: unknown): Fault[] {
  const all = atPositions(errors.flatMap(causesOf));
  // "Must be a file" says more than the type that carries one.
  const natives = new Set(
    all.filter(({ keyword }) => keyword === 'x-native').map(({ instancePath }) => instancePath),
  );
  const causes = all.filter((error) => !(isMistyped(error) && natives.has(error.instancePath)));
  const mistyped = new Set(causes.filter(isMistyped).map(({ instancePath }) => instancePath));
  const faults = new Map<string, Fault>();
  for (const error of causes) {
    // What a value of the wrong type also fails is no news.
    const isOwn = !KEY_PARAMETERS.some((name) => name in error.params);
    if (isOwn && mistyped.has(error.instancePath) && !isMistyped(error)) continue;
    const fault = { path: pathOf(error, value), message: messageOf(error) };
    faults.set(JSON.stringify(fault), fault);
  }
  return [...faults.values()];
}

function causesOf(error: ErrorObject): ErrorObject[] {
  const { keyword, schemaPath, propertyName } = error;
  // Each of these comes with another error that says more.
  if (keyword === 'if' || propertyName !== undefined) return [];
  if (/(?<!\/(?:properties|\$defs|definitions))\/contains\//.test(schemaPath)) return [];
  const inner = error.params.branches && blame(error);
  return inner ? inner.flatMap(causesOf) : [error];
}

/** Moves a tuple's wrong length to the items that are missing, or to the first that is extra. */
function atPositions(errors: ErrorObject[]): ErrorObject[] {
  const tuples = new Map(
    errors
      .filter(({ keyword }) => keyword === 'x-positions')
      .map((error) => [error.instancePath, error.params]),
  );
  return errors.flatMap((error) => {
    const { keyword, instancePath, params } = error;
    const tuple = tuples.get(instancePath);
    if (!tuple) return [error];
    const { min, max, length } = tuple;
    if (keyword !== 'x-positions')
      return /^(?:min|max)?items$/i.test(keyword) && [min, max].includes(params.limit)
        ? []
        : [error];
    if (length > max)
      return [{ ...error, keyword: 'additionalProperties', params: { additionalProperty: max } }];
    return Array.from({ length: min - length }, (_, index) => ({
      ...error,
      keyword: 'required',
      params: { missingProperty: length + index },
    }));
  });
}

function isMistyped({ keyword }: ErrorObject): boolean {
  return keyword === 'type';
}

/** A pointer does not tell an index from a key, so the value is asked. */
function pathOf({ instancePath, params }: ErrorObject, root: unknown): Path {
  let value = root;
  const path = pointerKeys(instancePath).map((key) => {
    // Inside a string, the path is that of the JSON which the string holds.
    const isIndex = Array.isArray(value) || (typeof value !== 'object' && /^\d+$/.test(key));
    value = typeof value === 'object' ? (value as Record<string, unknown>)?.[key] : undefined;
    return isIndex ? Number(key) : key;
  });
  const parameter = KEY_PARAMETERS.find((name) => name in params);
  return parameter ? [...path, params[parameter]] : path;
}
