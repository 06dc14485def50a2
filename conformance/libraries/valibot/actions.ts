import { DATE, file, type Row, UUID } from '../rows.js';

/** A row whose source is the actions after a schema, and whose rule is the first of them. */
const after =
  (schema: string) =>
  ([actions, valid, invalid]: [string, unknown[], unknown[]]): Row => [
    /\w+(?=\()/.exec(actions)?.[0] ?? '',
    `v.pipe(${schema}, ${actions.replace(/(?<=^|, )(?=\w+\()/g, 'v.')})`,
    valid,
    invalid,
  ];

type Rows = [string, unknown[], unknown[]][];

const MAC48 = '00:1A:2B:3C:4D:5E';
const ON_STRINGS: Rows = [
  ['base64()', ['YQ=='], ['a b']],
  ['bic()', ['DEUTDEFF'], ['DEUT']],
  [
    'creditCard()',
    ['4111 1111 1111 1111', '378282246310005', '30569309025904'],
    ['4111111111111112', '9111111111111110', '4111-1111 1111 1111'],
  ],
  ['cuid2()', ['tz4a98'], ['A']],
  ['decimal()', ['-1.5'], ['1,5']],
  ['digits()', ['007'], ['-1']],
  ['domain()', ['a.com'], ['a']],
  ['email()', ['Ann@Example.com'], ['ann', 'a@b.c']],
  ['emoji()', ['😀'], ['a']],
  ['hash(["md5"])', ['a'.repeat(32)], ['a']],
  ['hexColor()', ['#FfF'], ['#ff']],
  ['hexadecimal()', ['0xF'], ['g']],
  ['imei()', ['49-015420-323751-8', '490154203237518'], ['490154203237519', '49-0154203237518']],
  ['ip()', ['::1', '10.0.0.1'], ['a']],
  ['ipv4()', ['10.0.0.1'], ['::1']],
  ['ipv6()', ['::1'], ['10.0.0.1']],
  ['isbn()', ['978-3-16-148410-0', '080442957X'], ['9783161484101', '0804429570']],
  ['isoDate()', ['2023-02-30'], ['2023-13-01']],
  ['isoDateTime()', ['2024-02-29T12:24'], [DATE]],
  ['isoDateTimeSecond()', ['2024-02-29 12:24:59'], [DATE]],
  ['isoTime()', ['12:24'], ['12:24:59']],
  ['isoTimeSecond()', ['12:24:59'], ['12:24']],
  ['isoTimestamp()', [DATE, '2024-02-29 12:24:59 +01'], ['2024-02-29']],
  ['isoWeek()', ['2024-W53'], ['2024-W54']],
  ['isrc()', ['USRC17607839'], ['US']],
  ['jwsCompact()', ['e30.e30.e30'], ['a']],
  ['ksuid()', ['0ujtsYcgvSTl8PAuAdqWYSMnLOv'], ['a']],
  ['mac()', [MAC48], ['a']],
  ['mac48()', [MAC48], [`${MAC48}:00:00`]],
  ['mac64()', [`${MAC48}:00:00`], [MAC48]],
  ['nanoid()', ['a_-'], ['a b']],
  ['octal()', ['0o7'], ['8']],
  ['rfcEmail()', ['a@b'], ['a']],
  ['slug()', ['a-b'], ['A']],
  ['ulid()', ['01ARZ3NDEKTSV4RRFFQ69G5FAV'], ['a']],
  ['url()', ['https://münchen.de/straße'], ['example.com', 'http://']],
  ['uuid()', [UUID], [`urn:uuid:${UUID}`]],
  ['regex(/^a/i), regex(/.{3}$/)', ['A😀'], ['Ab', 'bbb']],
  ['startsWith("a.")', ['a.b'], ['ab']],
  ['endsWith("$")', ['a$'], ['a']],
  ['includes("(")', ['a(b'], ['a']],
  ['excludes("b")', ['a'], ['a\nb']],
  ['trimmed()', ['a b', ''], [' a', 'a\n']],
  ['nonTrimmed()', [' a'], ['a']],
  ['empty()', [''], ['a']],
  ['nonEmpty()', ['a'], ['']],
  ['minValue("b")', ['b', 'c'], ['a']],
  ['value("a")', ['a'], ['b']],
  ['notValues(["a", "b"])', ['c'], ['b']],
  ['trim(), nonEmpty(), maxLength(2)', ['  ab  '], [' ', 'abc']],
  ['trimStart(), length(2)', [' a '], ['a  ']],
  ['trimEnd(), length(2)', [' a '], ['  a']],
  ['toLowerCase(), value("a")', ['A'], ['B']],
  ['toUpperCase(), maxLength(1)', ['a'], ['ß']],
  ['normalize("NFD"), length(2)', ['é'], ['e']],
  ['toCamelCase(), value("aHtmlÉb2")', ['A_HTMLÉb2'], ['ahtmléb2']],
  ['toPascalCase(), value("AB")', ['a b'], ['ab']],
  ['toKebabCase(), value("a-2-b")', ['a_2B'], ['a2b']],
  ['toSnakeCase(), value("a_b")', ['aB'], ['AB']],
  ['toNumber(), maxValue(1)', ['0x1', '-Infinity'], ['a', '2']],
  ['toBigint(), minValue(1n)', ['1'], ['1.5', '0']],
  ['toDate()', [DATE, 'May 1 2024'], ['a']],
  ['toBoolean(), value(true)', ['a'], ['']],
  ['parseBoolean()', ['YES', '0'], ['maybe']],
  ['parseJson(), object({ a: v.number() })', ['{"a":1}'], ['{', '{"a":"1"}']],
  ['transform(Number), number(), maxValue(100)', ['99.5'], ['101', 'a']],
  ['brand("Id"), minLength(1)', ['a'], ['']],
  ['flavor("Id")', ['a'], [1]],
  ['title("Name")', ['a'], [1]],
  ['description("A name")', ['a'], [1]],
  ['examples(["a"])', ['a'], [1]],
  ['metadata({ deprecated: true, format: "email" })', ['a'], [1]],
];

/** Each unit with its extra argument, and texts of one, two and three of it. */
const UNITS: [string, string, string[]][] = [
  ['Length', '', ['a', '😀', 'a😀']],
  ['Bytes', '', ['a', 'é', '€']],
  ['CodePoints', '', ['😀', 'a😀', 'abc']],
  ['Graphemes', '', ['👩‍👩‍👧', 'a🇩🇪', 'abc']],
  ['Words', '"en", ', ['one.', 'one, two', 'a b c']],
];

function measures(unit: string, lead: string, [one, two, three]: unknown[]): Rows {
  return [
    [`${unit.replace(/^./, (first) => first.toLowerCase())}(${lead}2)`, [two], [one, three]],
    [`min${unit}(${lead}2)`, [two, three], [one]],
    [`max${unit}(${lead}2)`, [one, two], [three]],
    [`not${unit}(${lead}2)`, [one, three], [two]],
  ];
}

const ON_NUMBERS: Rows = [
  ['integer()', [1e21], [1.5]],
  ['safeInteger()', [1], [2 ** 53]],
  ['finite()', [1.5], ['1']],
  ['minValue(1)', [1], [0]],
  ['maxValue(1)', [1], [2]],
  ['gtValue(1)', [2], [1]],
  ['ltValue(1)', [0], [1]],
  ['values([1, 2])', [2], [3]],
  ['notValue(1)', [2], [1]],
  ['multipleOf(0.01)', [0.02], [19.99]],
  ['multipleOf(3)', [6, 3e21], [4]],
  ['toMinValue(1), maxValue(1)', [0], [2]],
  ['toMaxValue(1), minValue(1)', [2], [0]],
  ['toString(), length(2)', [10], [1]],
  ['stringifyJson(), length(2)', [10], [1]],
];

const LEAP = `new Date("${DATE}")`;

export const ACTIONS: Row[] = [
  ...[...ON_STRINGS, ...UNITS.flatMap((row) => measures(...row))].map(after('v.string()')),
  ...ON_NUMBERS.map(after('v.number()')),
  ...measures('Size', '', [file(1), file(2), file(3)]).map(after('v.file()')),
  ...measures('Length', '', [['a'], ['a', 'b'], ['a', 'b', 'c']]).map(after('v.array(v.string())')),
  ...measures('Entries', '', [
    { a: 1, constructor: 1 },
    { a: 1, b: 1 },
    { a: 1, b: 1, c: 1 },
  ]).map(after('v.record(v.string(), v.number())')),
  after('v.record(v.string(), v.number())')(['entries(1)', [{ a: 1, prototype: 1 }], [{}]]),
  after('v.object({ a: v.optional(v.null()) })')(['maxEntries(0)', [{ b: 1 }], [{ a: null }]]),
  after('v.file()')(['mimeType(["image/png"])', [file(1, 'image/png')], [file(1)]]),
  after('v.array(v.number())')(['includes(1), excludes(2), readonly()', [[1]], [[], [1, 2]]]),
  after('v.array(v.number())')(['readonly()', [[1]], [['a']]]),
  after('v.boolean()')(['gtValue(false)', [true], [false]]),
  after('v.bigint()')(['gtValue(1n), notValue(4n), multipleOf(2n)', ['2'], ['0', '3', '4']]),
  after('v.date()')([`ltValue(${LEAP})`, ['2024-02-29'], [DATE]]),
  after('v.date()')([`values([${LEAP}, new Date(0)])`, [DATE], ['2024-02-29']]),
  after('v.date()')([`toMaxValue(${LEAP}), value(${LEAP})`, ['2025-01-01'], ['2024-01-01']]),
];

const ON_LISTS: Rows = [
  ['check((a) => a.length > 0)', [[1]], [[]]],
  ['rawCheck(({ dataset, addIssue }) => dataset.value?.length || addIssue())', [[1]], [[]]],
  ['guard((a) => a.length === 1)', [[1]], [[]]],
  ['checkItems((a) => a > 0)', [[1]], [[0]]],
  ['everyItem((a) => a > 0)', [[1]], [[0]]],
  ['someItem((a) => a > 0)', [[1]], [[0]]],
  ['filterItems((a) => a > 0), maxLength(1)', [[1, 0]], [[1, 1]]],
  ['findItem((a) => a > 0)', [[1], []], [1]],
  ['mapItems(String), maxLength(1)', [[1]], [[1, 1]]],
  ['reduceItems((a, b) => a + b, 0)', [[1]], [1]],
  ['sortItems()', [[2, 1]], [1]],
  ['transform((a) => a.length), minValue(1)', [[1]], [[]]],
  ['rawTransform(({ dataset, addIssue }) => dataset.value.length || addIssue())', [[1]], [[]]],
];

export const USER_ACTIONS: Row[] = ON_LISTS.map(after('v.array(v.number())'));
