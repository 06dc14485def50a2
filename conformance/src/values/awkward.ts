/** One or two values of each JSON type. */
export const KINDS: unknown[] = [null, true, false, 0, 1, 1.5, '', 'a', '1', [], ['a'], [1], {}];

/** Numbers at which rounding, range or precision tends to matter. */
export const NUMBERS: number[] = [
  [-1, 2, 3, 5, 10, 100, 255, 256, 65_536, -1.5, 0.5, 0.1, 0.3, 0.07, 19.99, 0.1 + 0.2],
  [1e-7, 5e-324, 2 ** 31, -(2 ** 31) - 1, 2 ** 32, 2 ** 53 - 1, 2 ** 53, -(2 ** 53), 1e21],
  [1_709_209_499_000, 8.64e15 + 1, 3.5e38, Number.MAX_VALUE, -Number.MAX_VALUE],
].flat();

/** Text on which validators, regex dialects and ways to count are known to differ. */
export const STRINGS: string[] = [
  [' ', '  ab  ', 'ab', 'Abc', 'ABC', 'a b', 'a\n', '\na', 'a\r\nb', '\u00a0a\ufeff', '\0'],
  ['😀', '😀😀', 'a😀b', '👨‍👩‍👧', '\ud83d', 'é', 'e\u0301', 'ß', 'İ', 'ſ', '\u212a', '٣', 'ａ'],
  ['0', '-0', '-1', '+1', '007', '1.5', '.5', '1.', '1e3', '0x10', ' 2 ', '1,5', '1_0'],
  ['9007199254740993', 'NaN', 'Infinity', 'true', 'FALSE', 'on', 'null', '[]', '{"a":1}'],
  ['2024-02-29', '2023-02-29', '2024-13-01', '2024-02-29T12:24', '2024-02-29 12:24:59', '2024'],
  ['2024-02-29T12:24:59Z', '2024-02-29t12:24:59.123456z', '2024-02-29T12:24:59+01:00'],
  ['2024-02-29T23:24:59.5-0330', '0099-12-31', '2024-02-29T24:00', '2024-02-29T12:24:59+01'],
  ['1998-12-31T23:59:60Z', '+012345-01-01T00:00:00.000Z', '12:24', '24:00:00', 'P1W', '2024-W09'],
  ['a@example.com', 'A.b+c@Example.COM', 'ü@example.com', 'a@b', '"a b"@example.com'],
  ['a@b-.de', 'a..b@example.com', '2024-02-29T12:59:59.999999999999999Z', '2024-02-29T12:24Z'],
  ['https://example.com', 'https://münchen.de/straße', 'http://a b', 'example.com', 'mailto:a'],
  ['127.0.0.1', '01.2.3.4', '::1', '::ffff:1.2.3.4', 'fe80::1%eth0', '10.0.0.0/8'],
  ['00000000-0000-0000-0000-000000000000', '9B1DEB4D-3B7D-4BAD-9BDD-2B0D7B3DCB6D'],
  ['YQ==', 'YQ', 'YR==', 'a-_b', '#fff', 'constructor', 'x'.repeat(300)],
].flat();

/** Characters to slip into text. */
export const CHARACTERS: string[] = [...' \n\t019azAZ.-_+:/@=%,üİ٣😀', '\u0301', '\u2028'];

/** Keys to add to an object. */
export const KEYS: string[] = [
  'extra',
  'a',
  'b',
  '',
  '0',
  '-1.5',
  'A',
  'a/b~',
  '😀',
  'constructor',
  'valueOf',
  'toString',
];
