import { DATE, file, type Row, UUID } from '../rows.js';

/** A keyword, values that it accepts, and near misses. */
type KeywordRow = [keyword: string, valid: unknown[], invalid: unknown[]];

const [COMPOSED, DECOMPOSED] = ['\u00e9', 'e\u0301'];
const DATES = [DATE, '2024-02-29', '2024', '2020-W53-7', '2024-366', '20240229T1224+01'];
const URLS = ['https://example.com', 'https://münchen.de/straße', 'HTTP://a.b/😀'];
const versioned = (version: number): string => UUID.replace('-4', `-${version}`);

const STRINGS: KeywordRow[] = [
  ['string', ['ab', '', '😀'], [1, null, undefined]],
  ['string.alpha', ['Ab', ''], ['a1', 'ü']],
  ['string.alphanumeric', ['a1', ''], ['a-1', 'ü']],
  ['string.hex', ['0aF'], ['', '0x1']],
  ['string.base58', ['3mJr7'], ['', '0Ol']],
  ['string.base64', ['YWI=', ''], ['a b', 'YWI']],
  ['string.base64.url', ['YW-_', 'YWI', 'YQ%3D%3D'], ['a+b/', 'a']],
  ['string.boolean', ['true', 'false'], ['True', true]],
  ['string.boolean.parse', ['true', 'false'], ['1', true]],
  ['string.capitalize', ['ab', 'ß', '', '😀'], [1]],
  ['string.capitalize.preformatted', ['Ab', '', 'é', '😀'], ['ab']],
  ['string.creditCard', ['4111111111111111', '378282246310005'], ['4111111111111112', '4111']],
  ['string.date', [...DATES, 'March 7, 2024'], ['2023-02-29', 'soon', '']],
  ['string.date.parse', [...DATES, 'March 7, 2024'], ['2024-04-31T10:00', 'soon']],
  ['string.date.iso', DATES, ['2023-02-29', '2024-W53', 'March 7, 2024']],
  ['string.date.iso.date', ['2024-02-29'], ['2023-02-29', DATE]],
  ['string.date.iso.parse', DATES, ['2023-366', '']],
  ['string.date.epoch', ['0', '-8640000000000000'], ['8640000000000001', '1.5']],
  ['string.date.epoch.parse', ['1700000000000', '-1'], ['-8640000000000001', '']],
  ['string.digits', ['007', ''], ['-1', '١']],
  ['string.email', ['a@b.co', "o'x+y@a-b.example"], ['a@b', 'ü@b.co', 'a..b@c.de']],
  ['string.integer', ['12', '-1', '9007199254740993'], ['-0', '01', '1.0']],
  ['string.integer.parse', ['12', '-9007199254740991'], ['9007199254740992', '', 12]],
  ['string.ip', ['192.0.2.1', '2001:db8::1'], ['192.0.2', ':::']],
  ['string.ip.v4', ['192.0.2.1'], ['192.0.2.256', '192.0.2.01']],
  ['string.ip.v6', ['2001:db8::1', '::ffff:192.0.2.1', 'fe80::1%eth0'], ['1::2::3', '192.0.2.1']],
  ['string.json', ['{"a":1}', 'null', '1e999'], ['', '{a}']],
  ['string.json.parse', ['{"a":[1]}', 'null', '1e9'], ['', '{a}', '[1e999]']],
  ['string.lower', ['AB', 'İ'], [null]],
  ['string.lower.preformatted', ['ab', 'É😀'], ['aB']],
  ['string.normalize', [DECOMPOSED], [1]],
  ...['NFC', 'NFD', 'NFKC', 'NFKD'].flatMap((form): KeywordRow[] => {
    const [normal, other] = form.endsWith('C') ? [COMPOSED, DECOMPOSED] : [DECOMPOSED, COMPOSED];
    return [
      [`string.normalize.${form}`, [other, 'ﬁ'], [1]],
      [`string.normalize.${form}.preformatted`, [normal, ''], [other]],
    ];
  }),
  ['string.nonblank', [' a', '😀'], ['', ' \n\u00a0']],
  ['string.numeric', ['19.99', '.5', '1e999'], ['-0', '1.', ' 1', '0x10']],
  ['string.numeric.parse', ['19.99', '-1e3'], ['1e999', '', 1]],
  ['string.regex', ['^a+$', '\\_', ''], ['(', 'a{2,1}']],
  ['string.semver', ['1.2.3', '1.0.0-rc.1+b'], ['1.2', '01.2.3']],
  ['string.trim', [' a ', ''], [1]],
  ['string.trim.preformatted', ['a b', '', '😀'], [' a', 'a\n']],
  ['string.upper', ['ab', 'ß'], [null]],
  ['string.upper.preformatted', ['AB', 'é'], ['Ab']],
  ['string.url', [...URLS, 'mailto:a@b.co', 'http://a.b/c d'], ['example.com', 'http://']],
  ['string.url.http', URLS, ['ftp://a.b', 'http://a.b/c d', 'http://[']],
  ['string.url.parse', URLS, ['example.com', '']],
  [
    'string.uuid',
    [UUID, '00000000-0000-0000-0000-000000000000'],
    [versioned(9), `urn:uuid:${UUID}`],
  ],
  ...[1, 2, 3, 4, 5, 6, 7, 8].map(
    (version): KeywordRow => [
      `string.uuid.v${version}`,
      [versioned(version)],
      [versioned(version + 1)],
    ],
  ),
  ['Array.index', ['0', '12'], ['-1', '01']],
];

const OTHERS: KeywordRow[] = [
  ['number', [1, 19.99, 1e300], ['1', null]],
  ['number.integer', [1, -0, 1e22], [1.5]],
  ['number.epoch', [0, 8.64e15], [8.64e15 + 1, 0.5]],
  ['number.safe', [0.5, 2 ** 53 - 1], [2 ** 53]],
  ['bigint', ['12', '-9007199254740993'], ['1.5', 12]],
  ['boolean', [true, false], [0, 'true']],
  ['true', [true], [false]],
  ['false', [false], [true]],
  ['null', [null], [0, undefined]],
  ['undefined', [undefined], [null]],
  ['unknown', [1, null, undefined, { a: [] }], []],
  ['unknown.any', ['a', undefined], []],
  ['object', [{ a: 1 }, []], [null, 'a']],
  ['object.json', [{ a: [1, null] }, []], ['a', { a: file(1) }]],
  ['object.json.stringify', [{ a: 1 }, []], [null]],
  ['Key', ['a'], [1]],
  ['Array', [[1, 'a'], []], [{}]],
  ['Array.readonly', [[1]], ['a']],
  ['Date', [DATE, '2024-02-29'], ['2023-02-29', 0]],
  ['Blob', [file(1)], ['a', {}]],
  ['File', [file(1), file(0)], ['a', {}]],
  ['FormData.value', ['a', file(1)], [1]],
  ['FormData.parsed', [{ a: 'a', b: ['a', file(1)] }], [{ a: 1 }]],
];

const TYPED_ARRAYS =
  'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64';

/** No request can hold a value of these. */
const UNSENDABLE = [
  ...`never symbol number.NaN number.Infinity number.NegativeInfinity Error Function Map Promise RegExp
    Set WeakMap WeakSet ArrayBuffer FormData FormData.parse Headers Request Response URL`.split(
    /\s+/,
  ),
  ...TYPED_ARRAYS.split(' ').flatMap((name) => [`${name}Array`, `TypedArray.${name}`]),
].map((keyword): KeywordRow => [keyword, [], [{}, [], 'a', 0, null]]);

/** Every keyword that takes no argument. */
export const KEYWORDS: Row[] = [...STRINGS, ...OTHERS, ...UNSENDABLE].map(
  ([keyword, valid, invalid]) => [keyword, `type('${keyword}')`, valid, invalid],
);
