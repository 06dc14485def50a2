import { isEmail, isFQDN, isURL } from 'class-validator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isDomainName, isMailbox, isWebAddress } from './addresses.js';

const HOSTS = [
  'example.com',
  'a.example',
  'gmail.com',
  'münchen.de',
  'host',
  'a_b.xn--p1ai',
  '*.a.bc',
  'a.1',
  '192.0.2.1',
  '[::1]',
  '::ffff:192.0.2.1',
  `${'a'.repeat(63)}.com`,
];
const NOISE = [...'.-_@:/?#&%[]<>"\\ +*0aZé©！\u00a0\u2028\n', '😀', '%41', '//', 'x'.repeat(70)];

/** One choice from each list, with up to two characters added or removed. */
function texts(...pieces) {
  const edit = fc.tuple(fc.nat(), fc.constantFrom(...NOISE, '', '', '', ''), fc.nat(1));
  return fc
    .tuple(
      fc.tuple(...pieces.map((list) => fc.constantFrom(...list))),
      fc.array(edit, { maxLength: 2 }),
    )
    .map(([chosen, edits]) => {
      const characters = [...chosen.join('')];
      for (const [at, added, removed] of edits)
        characters.splice(at % (characters.length + 1), removed, added);
      return characters.join('');
    });
}

function options(flags, others = {}) {
  const all = { ...Object.fromEntries(flags.map((flag) => [flag, fc.boolean()])), ...others };
  return fc.oneof(fc.constant({}), fc.record(all, { requiredKeys: [] }));
}

const DOMAIN_FLAGS = [
  'require_tld',
  'allow_underscores',
  'allow_trailing_dot',
  'allow_numeric_tld',
  'allow_wildcard',
  'ignore_max_length',
];
const LISTS = {
  host_whitelist: fc.constant(['example.com', 'host']),
  host_blacklist: fc.constant(['a.example', '::1']),
};

test.each([
  ['a domain name', isDomainName, isFQDN, texts(HOSTS, ['', '.']), options(DOMAIN_FLAGS)],
  [
    'an email address',
    isMailbox,
    isEmail,
    texts(
      ['', '', '', 'Ann <', '"A. \\"B\\"" <'],
      ['a', 'ab.cd.ef+g', 'jörg', '"a b"', '"'],
      ['@'],
      HOSTS,
      ['', '', '', '>'],
    ),
    options(
      [
        'require_tld',
        'allow_underscores',
        'ignore_max_length',
        'allow_display_name',
        'require_display_name',
        'allow_utf8_local_part',
        'allow_ip_domain',
        'domain_specific_validation',
      ],
      { ...LISTS, blacklisted_chars: fc.constant('+Z') },
    ),
  ],
  [
    'a URL',
    isWebAddress,
    isURL,
    texts(
      ['', 'https://', 'FTP://', 'http:', '//', 'x://', 'mailto:'],
      ['', '', 'u@', 'u:p@'],
      [...HOSTS, ''],
      ['', '', ':80', ':', ':65536'],
      ['', '/a@b', '?a', '#a'],
    ),
    options(
      [
        ...DOMAIN_FLAGS,
        'require_protocol',
        'require_valid_protocol',
        'require_host',
        'require_port',
        'allow_protocol_relative_urls',
        'allow_fragments',
        'allow_query_components',
        'disallow_auth',
        'validate_length',
      ],
      { ...LISTS, protocols: fc.constant(['x', 'https']), max_allowed_length: fc.constant(30) },
    ),
  ],
])('%s agrees with validator.js under any options', (_, ours, theirs, text, chosen) => {
  let accepted = 0;
  const property = fc.property(text, chosen, (value, given) => {
    const isValid = theirs(value, { ...given });
    accepted += Number(isValid);
    return Boolean(ours(value, given)) === isValid;
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(accepted).toBeGreaterThan(250);
});
