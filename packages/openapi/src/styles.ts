import {
  type BoundSchema,
  type Expected,
  expectedBy,
  expectedItems,
  explain,
  READING,
  readsJSON,
  takesScalar,
} from '@samewise/core/internal';
import { membersOf } from './members.js';

export const BRACKETS = { style: 'deepObject', explode: true };
export const REPEATED = { style: 'form', explode: true };

/** Where a value travels as text. */
export type Place = 'path' | 'query' | 'header' | 'urlencoded' | 'multipart';

/** How a client must write a value there, so that the server reads the same value back. */
export type Style = 'text' | 'list' | 'brackets' | 'json' | 'file' | 'unstated';

/** One property of a request's part. */
export interface Property {
  /** What a caller is told to send. */
  sent: Expected;
  /** How the server reads it, in each option of the part that declares it. */
  read: Expected[];
}

/** The properties of a part, by name. They are the same in every version of OpenAPI. */
export function propertiesOf(source: BoundSchema): Map<string, Property> {
  const { schema } = explain(source, { ...READING, purpose: 'document' });
  const { objects } = expectedBy(explain(source, READING).schema);
  // A union's options are offered as one list of properties, so they are shaped as one.
  const merged = membersOf(schema, schema).map(({ name, schema }) => [name, schema]);
  const [object] = expectedBy({
    ...schema,
    'x-reads': { type: 'object', properties: Object.fromEntries(merged) },
  }).objects;
  return new Map(
    [...(object?.properties ?? [])].map(([name, sent]) => [
      name,
      { sent, read: objects.flatMap(({ properties }) => properties.get(name) ?? []) },
    ]),
  );
}

export function styleOf({ sent, read }: Property, place: Place): Style {
  const { takes } = sent;
  if (sent.isOpen) return 'text';
  if (place === 'multipart' && holdsFile(sent)) {
    const isDirect = takes.file || expectedItems(sent).some((item) => item.takes.file);
    return isDirect ? 'file' : 'brackets';
  }
  if (!takes.array && !takes.object) return 'text';
  if (isPlainList(sent)) return 'list';

  // Where the user's own code comes first, it gets the text, and so JSON would stay text.
  const isTyped = read.length > 0 && !read.some(({ isOpen }) => isOpen);
  // A part has a type of its own, so JSON in it is never taken for a string.
  if (place === 'multipart') return isTyped ? 'json' : 'unstated';

  const hasBrackets = place === 'query' || place === 'urlencoded';
  // Brackets have no `null`. Clients leave it out of a query, whatever the style.
  if (hasBrackets && isFlatObject(sent) && (place === 'query' || !takes.null)) return 'brackets';
  if (isTyped && read.every(readsJSON)) return 'json';
  const isNested = takes.object || expectedItems(sent).some(isContainer);
  return hasBrackets && isNested ? 'brackets' : 'list';
}

/** Whether a file may stand anywhere in a value. */
export function holdsFile(root: Expected): boolean {
  // A set's iterator also meets what is added on the way.
  const shapes = new Set([root]);
  for (const expected of shapes) {
    if (expected.takes.file) return true;
    for (const item of expectedItems(expected)) shapes.add(item);
    for (const { properties, rest } of expected.objects)
      for (const member of [...properties.values(), rest]) shapes.add(member);
  }
  return false;
}

function isPlainList(expected: Expected): boolean {
  const { takes } = expected;
  return (
    takes.array && !takes.object && !takesScalar(expected) && expectedItems(expected).every(isPlain)
  );
}

/** One object, whose keys are all known and can be written in brackets. */
function isFlatObject(expected: Expected): boolean {
  const [object, other] = expected.objects;
  if (!object || other || expected.takes.array || !object.rest.isOpen) return false;
  const members = [...object.properties];
  const fits = ([key, member]: [string, Expected]): boolean =>
    isPlain(member) && !/^(?:\$empty)?$|[[\]]/.test(key);
  return members.length > 0 && members.every(fits);
}

/** Whether text alone tells every value from every other, as it cannot `1` from `'1'`. */
function isPlain(expected: Expected): boolean {
  const { takes } = expected;
  return (
    !isContainer(expected) && !takes.null && !(takes.string && (takes.number || takes.boolean))
  );
}

function isContainer({ takes }: Expected): boolean {
  return takes.array || takes.object;
}
