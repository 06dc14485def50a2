import type { JSONSchema } from '@samewise/schema';
import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { type Expected, expectedBy } from '../codec/expected.js';
import { chooseObject } from '../codec/expected-traits.js';
import { decodeJSON } from '../codec/json-decode.js';
import { HttpException } from '../errors/http-exception.js';
import { Unreadable } from '../errors/invalid.js';
import type { CallInput } from '../handler/call-request.js';

/** A model's `meta` and `headers` are ignored. Any other key is a field in the wrong place. */
const KEYS = ['params', 'query', 'body', 'meta', 'headers'];

/** No request can carry a deeper value, so the call will refuse it. */
const DEEPEST = 1000;

/**
 * Reads what a model sent as what it meant. An object or a list that came as JSON text is parsed.
 * In strict mode, a `null` that only fills an optional key is left out.
 */
export function createModelReader(
  schema: JSONSchema,
  isStrict: boolean,
): (input: unknown) => CallInput {
  let root: Expected | undefined;

  function read(given: unknown, expected: Expected, depth: number): unknown {
    if (depth > DEEPEST) return given;
    const value = typeof given === 'string' ? parseText(given, expected) : given;
    if (Array.isArray(value)) {
      return value.map((item, index) =>
        read(item, expected.prefix[index] ?? expected.items, depth + 1),
      );
    }
    if (!isPlainObject(value)) return value;
    const object = chooseObject(expected, new Map(Object.entries(value)), fits);
    if (!object) return value;
    const members: [string, unknown][] = [];
    for (const [key, member] of Object.entries(value)) {
      const declared = object.properties.get(key);
      const isFiller = member === null && declared !== undefined && !takesNull(declared);
      if (isStrict && isFiller && !object.required.has(key)) continue;
      members.push([key, read(member, declared ?? object.rest, depth + 1)]);
    }
    return Object.fromEntries(members);
  }

  return (input) => {
    root ??= expectedBy(schema);
    return partsOf(read(input, root, 0));
  };
}

function partsOf(input: unknown): CallInput {
  if (!isPlainObject(input)) {
    throw new HttpException(400, `The input is ${describeValue(input)}, not an object`);
  }
  const stray = Object.keys(input).find((key) => !KEYS.includes(key));
  if (stray !== undefined) {
    throw new HttpException(
      400,
      `"${stray}" is no part of the input. Put it inside params, query or body, as the schema shows`,
    );
  }
  const { params, query, body } = input;
  return { params, query, body };
}

/** Text that is no JSON, or that parsing would change, stays text for the schema to refuse. */
function parseText(text: string, expected: Expected): unknown {
  if (!isEncoded(text, expected)) return text;
  try {
    return decodeJSON(text, DEEPEST);
  } catch (error) {
    if (error instanceof Unreadable) return text;
    throw error;
  }
}

/** Whether a text opens an object or a list that the schema takes, where it takes no such string. */
function isEncoded(text: string, expected: Expected): boolean {
  const opening = text.trimStart()[0];
  const isWanted =
    opening === '{' ? expected.takes.object : opening === '[' && expected.takes.array;
  return isWanted && !expected.takesText(text);
}

/** A place that the schema leaves open is planned as one for text, lists and any object. */
function takesNull({ takes, objects }: Expected): boolean {
  const takesAnyObject = objects.some(({ properties, isClosed }) => !isClosed && !properties.size);
  return takes.null || (takes.string && takes.array && takesAnyObject);
}

function fits({ literals, takes }: Expected, value: unknown): boolean {
  if (value === null) return true;
  if (literals) return literals.includes(value);
  return takes[Array.isArray(value) ? 'array' : (typeof value as keyof Expected['takes'])];
}
