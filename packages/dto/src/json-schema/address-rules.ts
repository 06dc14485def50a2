import type { JSONSchema } from '@samewise/schema';
import { addCheck, addPattern } from '@samewise/schema/internal';
import { stockSchema } from '../metadata/annotations.js';
import { bodyOf, regexesOf } from '../metadata/validator-js.js';
import { addAnyPattern, asTheLibrary, matching, text } from './patterns.js';
import { lose, narrow, type Row, type Statement } from './statement.js';

type Options = Record<string, unknown> | undefined;

const PORT = '[1-9]\\d{0,3}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]';
const DATA_URI =
  /^\s*data:(?:[A-Za-z]+\/[\w+.-]+)?(?:;[A-Za-z-]+=[A-Za-z\d-]+)*(?:;[Bb][Aa][Ss][Ee]64)?\s*,[\w!$&'()*+,;=.~:@/?%\s-]*$/;
/** JavaScript prints these with an exponent, which no coordinate has. */
const TINY: JSONSchema = {
  type: 'number',
  exclusiveMinimum: -1e-6,
  exclusiveMaximum: 1e-6,
  not: { const: 0 },
};
/** A pair has both its brackets, or neither. */
const BRACKETS = '(?=\\([^,]*,[^,]*\\)(?:,|$)|(?!\\()[^,]*,[^,)]*(?:,|$))';

/** The options of addresses whose default is not `false`. */
const DEFAULTS = {
  allow_fragments: true,
  allow_query_components: true,
  allow_utf8_local_part: true,
  blacklisted_chars: '',
  host_blacklist: [],
  max_allowed_length: 2084,
  protocols: ['http', 'https', 'ftp'],
  require_host: true,
  require_tld: true,
  require_valid_protocol: true,
  validate_length: true,
};

/** The rules of addresses: on a network, and on the globe. */
export const ADDRESS_ROWS: Record<string, Row> = {
  isEmail: address(
    'mailbox',
    () => stockSchema('isEmail', []),
    (options) =>
      options?.require_tld === false ||
      options?.allow_ip_domain ||
      options?.allow_display_name ||
      options?.require_display_name
        ? '^[\\s\\S]+@[^@]+$'
        : '^(?:"[\\s\\S]*|[^\\x00-\\x20"(),:;<>@[\\\\\\]]+)@[^\\x00-\\x2c./:-@]+(?:\\.[^\\x00-\\x2c./:-@]+)+$',
  ),
  isFqdn: address(
    'domainName',
    () => stockSchema('isFqdn', []),
    (options) =>
      `^(?:\\*\\.)?[^\\x00-\\x2c./:-@]+(?:\\.[^\\x00-\\x2c./:-@]+)${options?.require_tld === false ? '*' : '+'}\\.?$`,
  ),
  isUrl: address(
    'webAddress',
    () => ({ format: 'uri' }),
    () => '^[^\\s<>]+$',
  ),
  isIp: text<[unknown]>((node, statement) => {
    const version = statement.args[0];
    if (statement.purpose === 'validate')
      return addAnyPattern(node, regexesOf(statement.accepts), statement);
    return narrow(
      node,
      version ? { format: `ipv${version}` } : { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] },
    );
  }),
  isPort: matching(new RegExp(`^(?:[+-]?0|\\+?(?:${PORT}))$`)),
  isDataURI: matching(DATA_URI),
  isMagnetURI: asTheLibrary('magnet:?', /^magnet:\?/),
  isMobilePhone: text<[unknown, Options]>((node, statement) => {
    addAnyPattern(node, regexesOf(statement.accepts, '+'), statement);
    if (statement.args[1]?.strictMode) narrow(node, { pattern: '^\\+' });
  }),
  isPhoneNumber: text((node, statement) =>
    lose(node, statement, 'It needs the numbering plans of libphonenumber.'),
  ),

  isLatLong: (node, statement) => addCoordinate(node, statement, '0,0', { type: 'string' }, pair),
  isLatitude: (node, statement) =>
    addCoordinate(
      node,
      statement,
      '0',
      degrees(90),
      (lat, long) => `(?!\\()${lat}$|${pair(lat, long)}`,
    ),
  isLongitude: (node, statement) =>
    addCoordinate(node, statement, '0', degrees(180), (_, long) => `(?![^,]*\\))${long}(?:,|$)`),
};

/** A format in a document. To validate: a pattern for any Ajv, and a check that takes the options. */
function address(
  name: 'mailbox' | 'domainName' | 'webAddress',
  documented: () => JSONSchema,
  pattern: (options: Options) => string,
): Row {
  return text<[Options]>((node, { args: [given], purpose }) => {
    if (purpose === 'document') return narrow(node, documented());
    narrow(node, { pattern: pattern(given) });
    return addCheck(node, { name, ...chosenOptions(given, name) });
  });
}

/** The options that differ from their defaults, as JSON. validator.js writes those into the object. */
function chosenOptions(given: Options, check: string): object {
  const defaults = { ...DEFAULTS, ...(check === 'mailbox' && { host_whitelist: [] }) };
  const chosen = Object.entries(given ?? {}).filter(
    ([name, value]) =>
      JSON.stringify(value) !== JSON.stringify(Reflect.get(defaults, name) ?? false),
  );
  return JSON.parse(
    JSON.stringify(Object.fromEntries(chosen), (_, value) => {
      if (value === Infinity) return Number.MAX_VALUE;
      return value instanceof RegExp ? { source: value.source, flags: value.flags } : value;
    }),
  );
}

function addCoordinate(
  node: JSONSchema,
  statement: Statement<unknown>,
  probe: string,
  kind: JSONSchema,
  spell: (latitude: string, longitude: string) => string,
): JSONSchema {
  const [latitude, longitude] = regexesOf(statement.accepts, probe, true).map(bodyOf);
  const { not, ...plain } = kind;
  narrow(node, statement.purpose === 'document' ? plain : kind);
  if (!latitude || !longitude) return lose(node, statement);
  return addPattern(node, new RegExp(`^(?:${spell(latitude, longitude)})`), statement.purpose);
}

/** The library ignores whatever follows a second comma. */
function pair(latitude: string, longitude: string): string {
  return `${BRACKETS}${latitude},${longitude}(?:,|$)`;
}

function degrees(limit: number): JSONSchema {
  return { type: ['number', 'string'], minimum: -limit, maximum: limit, not: TINY };
}
