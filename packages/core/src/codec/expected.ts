import type { Bounds, JSONSchema, Kind } from '@samewise/schema';
import { type Form, normalize } from '@samewise/schema/internal';

type Alternative = Form['alternatives'][number];

/** What reading needs to know about one place in a value. It never decides what is valid. */
export interface Expected {
  /** The kinds of value that may stand here. */
  takes: Record<Kind, boolean>;
  /** Whether all text stays text. */
  isText: boolean;
  /** Whether some option names no kind: it takes anything, or the user's own code comes first. */
  isOpen: boolean;
  /** Whether no value may stand here. It is then read as if any could, and the library refuses it. */
  isForbidden: boolean;
  /** Whether some option is a string that does not list its values. */
  hasFreeText: boolean;
  /** Whether it is meant as a list, though its library takes one object in its place. */
  prefersList: boolean;
  /** Whether some option takes this very text as a string. */
  takesText(text: string): boolean;
  /** The only values allowed, if every option lists its own. */
  literals: unknown[] | undefined;
  /** What a tuple's positions, and any list's other items, are expected to be. */
  prefix: Expected[];
  items: Expected;
  /** One for each option that is an object. */
  objects: ExpectedObject[];
  /** Where there is just one such option: its properties that take no list and no object. */
  scalars: { name: string; expected: Expected }[];
  /** Whether it is an object in whose members all text stays text. */
  isAllText: boolean;
}

export interface ExpectedObject {
  properties: Map<string, Expected>;
  required: Set<string>;
  /** For an undeclared property. */
  rest: Expected;
  isClosed: boolean;
}

/** Where a schema does not say, nothing is converted. */
const UNTYPED: Kind[] = ['string', 'array', 'object'];

/** Plans the reading of a value from its `validate` schema, so that server and client agree. */
export function expectedBy(schema: JSONSchema, document = schema): Expected {
  const ids = new Map<Alternative, number>();
  /** Members are added afterwards, one level at a time, so that recursion ends. */
  const places = new Map<string, { expected: Expected; options: Alternative[] }>();
  // Where nothing is allowed, the library gets to say so.
  const anything = normalize(true);

  function expect(forms: Form[]): Expected {
    const given = forms.flatMap((form) => form.alternatives);
    const alternatives = given.length > 0 ? [...new Set(given)] : anything.alternatives;
    for (const each of alternatives) if (!ids.has(each)) ids.set(each, ids.size);
    const isForbidden = given.length === 0 && forms.length > 0;
    const key = isForbidden ? 'forbidden' : alternatives.map((each) => ids.get(each)).join();
    const known = places.get(key);
    if (known) return known.expected;

    const options = alternatives.flatMap((each) =>
      each.type === 'anything' ? UNTYPED.map((kind) => each.as(kind)) : each,
    );
    const isOpen = alternatives.some(({ type }) => type === 'anything');
    const expected = { ...describe(options), isOpen, isForbidden } as Expected;
    places.set(key, { expected, options });
    return expected;
  }

  function addMembers(expected: Expected, options: Alternative[]): void {
    const lists = options.filter((option) => option.kind === 'array');
    const length = Math.max(0, ...lists.map((list) => list.positions));
    const itemAt = (index: number): Expected => expect(lists.map((list) => list.at(index)));
    expected.prefix = Array.from({ length }, (_, index) => itemAt(index));
    expected.items = itemAt(length);

    const objects = options.filter((option) => option.kind === 'object').map(expectObject);
    const [only, other] = objects;
    expected.objects = objects;
    expected.scalars = [...(only && !other ? only.properties : [])]
      .filter(([name, { takes }]) => name !== '__proto__' && !takes.array && !takes.object)
      .map(([name, member]) => ({ name, expected: member }));
    expected.isAllText =
      expected.takes.object &&
      objects.every(({ properties, rest }) =>
        [...properties.values(), rest].every(({ isText }) => isText),
      );
  }

  function expectObject(object: Alternative & { type: 'object' }): ExpectedObject {
    // A pattern that demands nothing only names keys that the library skips.
    const others = [...object.patterns.values()].filter(({ nodes }) => nodes.length > 0);
    if (object.rest || others.length === 0) others.push(object.rest ?? anything);
    return {
      properties: new Map([...object.properties].map(([name, form]) => [name, expect([form])])),
      required: object.required,
      rest: expect(others),
      isClosed: others.every(({ alternatives }) => alternatives.length === 0),
    };
  }

  const root = expect([normalize(schema, { document, isReading: true })]);
  // A map's iterator also meets what is added on the way.
  for (const { expected, options } of places.values()) addMembers(expected, options);
  return root;
}

/** What some options expect of a value itself, apart from its members. */
function describe(options: Alternative[]): Partial<Expected> {
  const has = (kind: Kind): boolean => options.some((option) => option.kind === kind);
  const takes = {
    string: has('string'),
    number: has('number'),
    boolean: has('boolean'),
    null: has('null'),
    array: has('array'),
    object: has('object'),
    date: has('date'),
    bigint: has('bigint'),
    file: has('file'),
  };
  const takesNative = takes.date || takes.bigint;
  const texts = options.filter(({ kind }) => kind === 'string');
  // A date must not be left as text for a rule that cannot be tried here, and may refuse it.
  const tests = texts
    .filter(({ nodes }) => !(takesNative && nodes.some(hasOwnRules)))
    .map(textTest);
  const hasFreeText = texts.some(({ values }) => !values);
  const literals = options.map(({ values }) => values);
  return {
    takes,
    isText: hasFreeText && !(takes.number || takes.boolean || takesNative),
    hasFreeText,
    prefersList: options.some(({ nodes }) => nodes.some((node) => node['x-prefers-list'])),
    takesText: (text) => tests.some((test) => test(text)),
    literals: literals.includes(undefined) ? undefined : literals.flat(),
  };
}

function textTest({ values, nodes }: Alternative): (text: string) => boolean {
  if (values) return (text) => values.includes(text);
  const patterns = nodes.flatMap(({ pattern }) => {
    try {
      return pattern === undefined ? [] : [new RegExp(pattern, 'u')];
    } catch {
      // Another converter's pattern may not be valid under the `u` flag.
      return [];
    }
  });
  const bounds = nodes.flatMap(({ minLength, maxLength, 'x-checks': checks = [] }): Bounds[] => [
    { min: minLength, max: maxLength },
    ...(checks.filter(({ name }) => name === 'utf16Length') as Bounds[]),
  ]);
  const fits = (length: number): boolean =>
    bounds.every(
      ({ min = 0, max = Infinity, not }) => min <= length && length <= max && length !== not,
    );
  return (text) => fits(text.length) && patterns.every((pattern) => pattern.test(text));
}

function hasOwnRules(node: JSONSchema): boolean {
  return 'x-after' in node || (node['x-checks'] ?? []).some(({ name }) => name !== 'utf16Length');
}
