import type { Explanation, Target } from '@samewise/schema';
import { pointerKeys } from '@samewise/schema/internal';
import type { ErrorObject } from 'ajv';
import { compileFor, type Reader } from './readers.js';
import type { Path } from './values/places.js';
import { replaceAt, valueAt } from './values/places.js';

/** Gives a reader's reasons to refuse a value: none if it passes. */
export type Judge = (value: unknown) => ErrorObject[];

const NO_BODY = { keyword: 'required', instancePath: '', message: 'needs a body', params: {} };

/** Past this many ways to read a value's lists as objects, one is taken to pass. */
const MOST_READINGS = 200;

/** Compiles a schema for a reader, or throws. The judge throws what the validator throws. */
export function createJudge(reader: Reader, target: Target, { schema }: Explanation): Judge {
  const validate = compileFor(reader, target, schema);
  return (value) => {
    // An absent body is no JSON value, so only the client has a say.
    if (value === undefined) {
      const mayBeAbsent = reader === 'stock Ajv' || schema['x-optional'];
      return mayBeAbsent ? [] : [NO_BODY as ErrorObject];
    }
    // Stock Ajv knows only JSON, and would take a File's getters for its keys.
    const seen = reader === 'stock Ajv' ? JSON.parse(JSON.stringify(value)) : value;
    return validate(seen) ? [] : (validate.errors ?? []);
  };
}

/**
 * Says why a judge refuses a value, if it does. The one stated exception is left out: some
 * libraries let a list pass as an object, and the client refuses that.
 */
export function findError(judge: Judge, value: unknown): string | undefined {
  const [error] = judge(value);
  if (!error) return undefined;
  const readings = [value];
  for (const reading of readings) {
    const errors = judge(reading);
    if (errors.length === 0 || readings.length > MOST_READINGS) return undefined;
    // A step, such as `Number`, makes something else of the object than the library did of the list.
    const isAfterStep = ({ schemaPath }: ErrorObject): boolean =>
      schemaPath.startsWith('#/x-after');
    if (reading !== value && errors.every(isAfterStep)) return undefined;
    if (errors.every((each) => wantsListAsObject(judge, each, reading))) return undefined;
    for (const path of listsAsObjects(errors, reading)) {
      readings.push(changeList(reading, path, (list) => ({ ...list })));
      readings.push(changeList(reading, path, (list) => ({ ...list, length: list.length })));
    }
  }
  return `${error.keyword} at "${error.instancePath}" ${error.message}`;
}

/** Whether an error refuses a list as no object where the schema also demands a list, as a pipe may. */
function wantsListAsObject(judge: Judge, error: ErrorObject, value: unknown): boolean {
  const branches: ErrorObject[][] = error.params.branches ?? [];
  const isOnlyThat = (errors: ErrorObject[]): boolean =>
    errors.every((each) => wantsListAsObject(judge, each, value));
  if (branches.length > 0) return !error.params.passed && branches.some(isOnlyThat);
  const [path] = error.keyword === 'type' ? listsAsObjects([error], value) : [];
  if (!path) return false;
  const pointer = error.instancePath;
  const asObject = judge(changeList(value, path, (list) => ({ ...list })));
  return asObject
    .flatMap(withBranches)
    .some(
      ({ keyword, instancePath, params }) =>
        keyword === 'type' && instancePath === pointer && params.type.includes('array'),
    );
}

/** The places where a judge wanted an object and met a list. */
export function listsAsObjects(errors: ErrorObject[], value: unknown): Path[] {
  const pointers = errors
    .flatMap(withBranches)
    .filter(({ keyword, params }) => keyword === 'type' && params.type.includes('object'))
    .map(({ instancePath }) => instancePath);
  const isList = (path: Path): boolean => Array.isArray(unpacked(path.reduce(memberOf, value)));
  return [...new Set(pointers)].map(pointerKeys).filter(isList);
}

function memberOf(value: unknown, key: Path[number]): unknown {
  return valueAt(unpacked(value), [key]);
}

/** Copies a value with the list at a path changed, also inside JSON text. */
function changeList(
  value: unknown,
  [key, ...rest]: Path,
  change: (list: unknown[]) => object,
): unknown {
  const inner = unpacked(value);
  const changed =
    key === undefined
      ? change(inner as unknown[])
      : replaceAt(inner, [key], changeList(memberOf(inner, key), rest, change));
  return typeof value === 'string' ? JSON.stringify(changed) : changed;
}

/** What a schema that parses JSON text makes of a value. */
function unpacked(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** The client nests the errors of a union's branches under its own. */
function withBranches(error: ErrorObject): ErrorObject[] {
  const branches: ErrorObject[][] = error.params.branches ?? [];
  return [error, ...branches.flat().flatMap(withBranches)];
}
