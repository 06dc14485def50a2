import type { JSONSchema } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';
import { type Expected, expectedBy } from './expected.js';
import { expectedItems, readsJSON, takesScalar } from './expected-traits.js';
import { JSON_TYPE } from './media-type.js';

/** How a client must write a value as text, so that the server reads it back. As in OpenAPI. */
type Encoding = Partial<typeof REPEATED & { contentType: string; allowEmptyValue: boolean }>;

/** Where a value travels as text. */
type Place = 'params' | 'query' | 'headers' | 'cookies' | 'urlencoded' | 'multipart';

/** One property of a request's part. */
interface Property {
  /** What a caller is told to send. */
  sent: Expected;
  /** How the server reads it, in each option of the part that declares it. */
  read: Expected[];
}

const BRACKETS = { style: 'deepObject', explode: true };
const REPEATED = { style: 'form', explode: true };
const JOINED = { style: 'form', explode: false };
const ANY_BYTES = 'application/octet-stream';

/** The encodings of a part's properties, from its two schemas. One that has a default is left out. */
export function encodingsOf(
  { document, validate }: { document: JSONSchema; validate: JSONSchema },
  place: Place,
): Record<string, Encoding> {
  const { objects } = expectedBy(validate);
  const checked = normalize(validate, { isReading: true }).members;

  function encodingOf(name: string, form: Form): Encoding | undefined {
    const sent = expectedBy(form.schema, document);
    const read = objects.flatMap(({ properties }) => properties.get(name) ?? []);
    const style = styleOf({ sent, read }, place);
    if (style === 'json') return { contentType: JSON_TYPE };
    // By default a list would repeat its cookie, and only the first of a name is read.
    if (place === 'cookies') return style === 'list' ? JOINED : undefined;
    if (place === 'params' || place === 'headers' || style === 'unstated') return undefined;
    if (style === 'brackets') return BRACKETS;
    // Without this, clients leave out an empty string.
    if (place === 'query') return { ...REPEATED, allowEmptyValue: sent.takesText('') || undefined };
    if (style === 'list') return REPEATED;
    // With no style, swagger-client sends `null` as the text "null".
    if (style === 'text') return sent.takes.null && sent.takesText('null') ? REPEATED : undefined;

    // Only the `validate` schema can name more than one type.
    const contentType = fileTypesOf(checked.find((member) => member.name === name)?.form);
    // With a type alone, swagger-client makes a file of an empty list, of `null` and of text.
    const isOneFile = form.alternatives.every(({ kind }) => kind === 'file');
    return isOneFile ? { contentType } : { contentType, ...REPEATED };
  }

  const encodings = normalize(document).members.map(({ name, form }) => [
    name,
    encodingOf(name, form),
  ]);
  return Object.fromEntries(encodings.filter(([, encoding]) => encoding));
}

function styleOf(
  { sent, read }: Property,
  place: Place,
): 'text' | 'list' | 'brackets' | 'json' | 'file' | 'unstated' {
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
function holdsFile(root: Expected): boolean {
  // A set's iterator also meets what is added on the way.
  const places = new Set([root]);
  for (const expected of places) {
    if (expected.takes.file) return true;
    for (const item of expectedItems(expected)) places.add(item);
    for (const { properties, rest } of expected.objects)
      for (const member of [...properties.values(), rest]) places.add(member);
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

/** The media types that a file, or the files of a list, may have. */
function fileTypesOf(form: Form | undefined): string {
  const options = form?.alternatives ?? [];
  const items = options
    .filter((option) => option.kind === 'array')
    .flatMap((list) => Array.from({ length: list.positions + 1 }, (_, index) => list.at(index)));
  const types = [...options, ...items.flatMap((item) => item.alternatives)]
    .filter(({ kind }) => kind === 'file')
    .flatMap(({ nodes }) => nodes.map(statedTypes).find(Boolean) ?? ANY_BYTES);
  return [...new Set(types)].join(', ') || ANY_BYTES;
}

function statedTypes(node: JSONSchema): unknown[] | undefined {
  const check = node['x-checks']?.find(({ name }) => name === 'fileType');
  if (check && 'types' in check) return check.types as string[];
  const facts = node['x-after']?.schema as JSONSchema | undefined;
  if (facts?.properties?.type) return normalize(facts.properties.type).values;
  return node.contentMediaType ? [node.contentMediaType] : undefined;
}
