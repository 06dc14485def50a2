import type { Entry } from '../../../src/index.js';
import { rule, type Schema } from '../model.js';

const V1 = 'c232ab00-9414-11ec-b3c8-9f6bdeced846';
const V4 = '919108f7-52d1-4320-9bac-f847db4148a8';
const NIL = '00000000-0000-0000-0000-000000000000';

/** Lengths, patterns, encodings, colours and times. */
export const text: Entry<Schema>[] = [
  rule(['MinLength', 2], ['ab', '😀😀', '\ufe0f\ufe0f'], ['a', '😀', '❤️', 12]),
  rule(['MaxLength', 2], ['', '😀😀', '❤️❤️'], ['abc', '❤️❤️a', '\ufe0f'.repeat(3)]),
  rule(['Length', 1, 2], ['a', 'ä😀', '\ufe0f'], ['', 'abc']),
  rule(['Length', 2], ['abc'], ['a']),
  rule(['IsByteLength', 2, 4], ['ä', '😀', 'abcd'], ['a', '😀a']),
  rule(['Matches', /^[a-z]+$/i], ['Abc'], ['a1', 1]),
  rule(['Matches', /^[\w\-_]+.$/], ['a-_x'], ['a😀', '']),
  rule(['Matches', '^a.b$', 'is'], ['A\nb'], ['ab']),
  rule(['Matches', /^(a)\1$/i], ['aA'], ['ab']),
  rule(['Contains', 'a.b'], ['xa.by'], ['axb']),
  rule(['NotContains', '(x'], ['x(', ''], ['a\n(x', 1]),
  rule('IsAlpha', ['aZ'], ['ä', '', 'a1']),
  rule(['IsAlpha', 'de-DE'], ['Straße'], ['é']),
  rule('IsAlphanumeric', ['a1'], ['a 1', '']),
  rule(['IsAlphanumeric', 'ru-RU'], ['Да1'], ['da']),
  rule('IsAscii', ['a\n~'], ['é', '']),
  rule('IsLowercase', ['aä1', ''], ['Ä', 'A']),
  rule('IsUppercase', ['AÄ1', ''], ['ß', 'a']),
  rule('IsMultibyte', ['aé', '😀'], ['a']),
  rule('IsSurrogatePair', ['a😀'], ['é']),
  rule('IsFullWidth', ['ａb', '😀'], ['ab']),
  rule('IsHalfWidth', ['ａb'], ['ａ']),
  rule('IsVariableWidth', ['ａb'], ['ａ', 'b']),
  rule(
    'IsStrongPassword',
    ['aB3-efgh', 'aB3£😀😀', 'aB3\\efgh'],
    ['aB3-efg', 'ab3-efgh', 'aB3éefgh'],
  ),
  rule(['IsStrongPassword', { returnScore: true }], ['a'], ['']),
  rule(['IsStrongPassword', { minLength: 4, minNumbers: 2, minSymbols: 0 }], ['1aB2'], ['1aBc']),

  rule('IsBooleanString', ['true', '0'], ['yes', 'TRUE', true]),
  rule('IsNumberString', ['-1.5', '.5', '007'], ['1.', '1e3', 1]),
  rule(['IsNumberString', { no_symbols: true }], ['15'], ['-1']),
  rule('IsDecimal', ['1', '-.5'], ['', '-', '1,5']),
  rule(
    ['IsDecimal', { force_decimal: true, decimal_digits: '2', locale: 'de-DE' }],
    ['1,50'],
    ['1', '1.50'],
  ),
  rule('IsCurrency', ['$1,000.00', '-5'], ['1.5', '$']),
  rule(
    [
      'IsCurrency',
      { symbol: '€', symbol_after_digits: true, decimal_separator: ',', thousands_separator: '.' },
    ],
    ['1.000,50€'],
    ['€1'],
  ),
  rule('IsHexadecimal', ['0xFf', '1a'], ['0x', 'g']),
  rule('IsOctal', ['0o17', '7'], ['8']),
  rule('IsJSON', ['{}', ' [1] '], ['1', 'null', '{']),
  rule('IsBase32', ['MZXW6===', 'AAAAAAAA'], ['MZXW6', 'mzxw6===', '']),
  rule('IsBase58', ['3yZe7d', ''], ['0OIl']),
  rule('IsBase64', ['YQ==', 'YWI=', ''], ['YQ', 'a b=', 'Y===']),
  rule(['IsBase64', { urlSafe: true }], ['YQ', '-_'], ['YQ==', '+/']),
  rule(['IsBase64', { urlSafe: true, padding: true }], ['-_8='], ['-_8']),
  rule('IsJWT', ['e30.e30.a-_', '..'], ['a.b', 'a.b.c=']),
  rule(['IsHash', 'md5'], ['aF'.repeat(16)], ['a'.repeat(31), 'g'.repeat(32)]),
  rule('IsUUID', [V4, V1.toUpperCase(), NIL], [V4.slice(1), V4.replace('-9', '-1')]),
  rule(['IsUUID', '1'], [V1], [V4, V1.replace('-b', '-1')]),
  rule(['IsUUID', '4'], [V4], [V1, NIL]),
  rule(['IsUUID', ['1', 'nil']], [V1, NIL], [V4]),
  rule('IsMongoId', ['507f1f77bcf86cd799439011', `0x${'a'.repeat(22)}`], ['507f1f77']),
  rule('IsFirebasePushId', ['-M-Jh_1KAH5rYJF_7-kY'], ['-M-Jh']),
  rule('IsSemVer', ['1.2.3-rc.1+b5'], ['1.2', '01.2.3']),
  rule('IsLocale', ['de-DE', 'zh_Hant_CN'], ['d', 'de-', 'abcd']),
  rule('IsMimeType', ['image/png', 'text/html; charset=utf-8'], ['png', 'x/y']),

  rule('IsHexColor', ['#fff', 'A0B1C2'], ['#ff', '#ggg']),
  rule(
    'IsRgbColor',
    ['rgb(0,0,255)', 'rgba(5%,5%,5%,.3)'],
    ['rgb(0, 0, 0)', 'rgb(0,0,256)', 'rgb(5%,5%,5%)x'],
  ),
  rule(['IsRgbColor', false], ['rgb(0,0,255)'], ['rgb(5%,5%,5%)']),
  rule(
    'IsHSL',
    ['hsl(120, 50%, 50%)', ' HSLA( 1turn  5% 5% / 0.5 ) '],
    ['hsl(120,50,50)', 'hsl (1,5%,5%)'],
  ),

  rule(
    'IsDateString',
    ['2024-02-29T12:24:59Z', '2023-02-30', '2024-W09', '2024'],
    ['2024-13-01', '29.2.2024'],
  ),
  rule(
    ['IsDateString', { strict: true }],
    ['2024-02-29', '2024-366', '20240229T1224'],
    ['2023-02-29', '2023-366', '0099-01-01'],
  ),
  rule('IsISO8601', ['2024-02-29 12:24+01', '+2024-060'], ['2024-02-29T25:00']),
  rule(['IsISO8601', { strictSeparator: true }], ['2024-02-29T12:24'], ['2024-02-29 12:24']),
  rule('IsRFC3339', ['2024-02-29t12:24:60.5z', '2023-02-31 00:00:00+01:00'], ['2024-02-29T12:24Z']),
  rule('IsMilitaryTime', ['23:59', '0000'], ['24:00', '9:00']),
  rule('IsTimeZone', ['Europe/Berlin', 'utc'], ['Europe/Nowhere', 1]),
  rule(
    'IsIso',
    ['2024-02-29T12:24', '2024-02-29T12:24:59.000+01:00'],
    ['2023-02-29T12:24', '2024-02-29'],
  ),
  rule(['IsIso', { date: false, timezone: true }], ['12:24Z', 'T12:24:59Z'], ['12:24']),
];
