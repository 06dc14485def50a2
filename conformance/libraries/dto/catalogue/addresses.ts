import type { Entry } from '../../../src/index.js';
import { rule, type Schema } from '../model.js';

/** Addresses on a network and on the globe. */
export const addresses: Entry<Schema>[] = [
  rule(
    'IsEmail',
    ['a@example.com', 'jörg.b+c@münchen.de', '"a b@\\""@example.com'],
    [
      'a@b',
      'a@b.c',
      '"ab@example.com',
      'a\u00a0b@example.com',
      'a..b@example.com',
      'a@-b.com',
      `${'ä'.repeat(33)}@example.com`,
      'A <a@example.com>',
    ],
  ),
  rule(
    ['IsEmail', { allow_display_name: true }],
    ['Ann <a@example.com>', '"A. B" <a@example.com>', 'a@example.com'],
    ['A. B <a@example.com>', ' <a@example.com>'],
  ),
  rule(
    ['IsEmail', { require_display_name: true, require_tld: false }],
    ['Ann <a@host>'],
    ['a@host'],
  ),
  rule(
    ['IsEmail', { allow_ip_domain: true, allow_utf8_local_part: false }],
    ['a@[192.0.2.1]', 'a@::1'],
    ['ä@example.com', 'a@[1.2.3]', 'a@::1%a-b'],
  ),
  rule(
    ['IsEmail', { domain_specific_validation: true, blacklisted_chars: '_' }],
    ['Abc.def+x@gmail.com', 'a@example.com'],
    ['abc@gmail.com', 'a_b@example.com', '"a_b"@example.com'],
  ),
  rule(
    ['IsEmail', { host_blacklist: ['spam.example', /\.test$/] }],
    ['a@example.com'],
    ['a@SPAM.example', 'a@b.test'],
  ),
  rule(
    ['IsEmail', { host_whitelist: ['a.example', 'a_b.example'], allow_underscores: true }],
    ['a@a.example', 'a@a_b.example'],
    ['a@b.example'],
  ),
  rule(
    'IsFQDN',
    ['example.com', 'münchen.xn--p1ai'],
    ['example', 'a_b.com', 'example.com.', 'a.b1', `${'a'.repeat(64)}.com`],
  ),
  rule(
    [
      'IsFQDN',
      {
        require_tld: false,
        allow_underscores: true,
        allow_trailing_dot: true,
        allow_wildcard: true,
      },
    ],
    ['*.a_b.', 'host'],
    ['a.1', '*'],
  ),
  rule(['IsFQDN', { allow_numeric_tld: true }], ['a.1'], ['1']),
  rule(
    'IsUrl',
    [
      'example.com',
      'https://münchen.de/straße?a#b',
      'ftp://u:p@[2001:db8::1]:21',
      'u:p@192.0.2.1:80/a',
      'example.com:80',
      'http:example.com',
    ],
    [
      'localhost',
      'javascript:alert(1)',
      'http://example.com:0',
      '//example.com',
      'http://a b.com',
      'a:%41@example.com',
      'a:b!@example.com',
      'http://[::1%a-b]',
    ],
  ),
  rule(
    [
      'IsUrl',
      { require_protocol: true, protocols: ['https'], require_tld: false, disallow_auth: true },
    ],
    ['https://host:8'],
    ['host', 'http://host', 'https://u@host'],
  ),
  rule(
    [
      'IsUrl',
      {
        require_host: false,
        require_valid_protocol: false,
        allow_protocol_relative_urls: true,
        allow_fragments: false,
      },
    ],
    ['file:///a', '//example.com', '/a'],
    ['/a#b', 'x://'],
  ),
  rule(
    [
      'IsUrl',
      {
        host_whitelist: ['a.example', /^b\./],
        require_port: true,
        allow_query_components: false,
        max_allowed_length: 20,
      },
    ],
    ['a.example:1', 'http://b.x:1'],
    ['c.example:1', 'a.example', 'a.example:1?a', 'a.example:1/too/long/a/path'],
  ),
  rule(
    'IsIP',
    ['192.0.2.1', '::ffff:192.0.2.1', 'fe80::1%eth0'],
    ['192.0.2.01', '1::2::3', 'fe80::1%a-b'],
  ),
  rule(['IsIP', 4], ['192.0.2.1'], ['::1']),
  rule(['IsIP', '6'], ['::1'], ['192.0.2.1']),
  rule('IsPort', ['0', '+80', '65535', '-0'], ['65536', '080', 80]),
  rule(
    'IsMACAddress',
    ['01:23:45:67:89:aB', '0123.4567.89ab.cdef'],
    ['01:23-45:67:89:ab', '0123456789ab'],
  ),
  rule(
    ['IsMACAddress', { no_separators: true, eui: '48' }],
    ['0123456789ab'],
    ['0123456789abcdef'],
  ),
  rule(
    'IsDataURI',
    ['data:,a', 'data:a/b.c,', ' data:text/plain;charset=utf-8;BASE64 ,YQ==,'],
    ['data:text,a', 'data:;base64;a=b,', 'data:,é'],
  ),
  rule(
    'IsMagnetURI',
    [`magnet:?xt=urn:btih:${'a'.repeat(40)}&dn=a`],
    [
      `MAGNET:?xt=urn:btih:${'a'.repeat(40)}`,
      'magnet:?dn=a',
      ` magnet:?xt=urn:btih:${'a'.repeat(40)}`,
    ],
  ),
  rule('IsEthereumAddress', [`0x${'aF'.repeat(20)}`], ['aF'.repeat(20)]),
  rule(
    'IsBtcAddress',
    [`1${'A'.repeat(30)}`, `bc1${'q'.repeat(39)}`],
    [`1${'0'.repeat(30)}`, `bc1${'b'.repeat(25)}`],
  ),

  rule(
    ['IsMobilePhone', 'de-DE'],
    ['+4915112345678', '015112345678'],
    ['+33612345678', '035112345678'],
  ),
  rule(
    ['IsMobilePhone', ['de-DE', 'fr-FR'], { strictMode: true }],
    ['+33612345678'],
    ['015112345678'],
  ),
  rule('IsMobilePhone', ['+33612345678'], ['phone']),
  rule('IsPhoneNumber', ['+49 30 123456'], ['030 123456', 1]),
  rule(['IsPostalCode', 'GB'], ['SW1A 1AA', 'sw1a1aa'], ['10115']),
  rule(['IsPostalCode', 'FR'], ['75001'], ['75 001', '00001']),
  rule(['IsPostalCode', 'any'], ['10115', 'SW1A 1AA'], ['-']),
  rule('IsLatLong', ['52.5,13.4', '(-90, 180)', '1,2,x'], ['91,0', '(1,2', '1,2)', '1']),
  rule('IsLatitude', [52.5, -90, 0, '52.5', '1,2'], [90.1, 1e-7, '91', '(1', true]),
  rule('IsLongitude', [180, -1e-6, '-179.9', ' 1,x'], [181, -1e-7, '1)']),
];
