import type { JSONSchema } from '@samewise/schema';
import { isMobilePhone } from 'class-validator';
import { isTestedVersion, localesOf } from '../../metadata/validator-js.js';
import { POSTAL_CODES } from '../formats/countries.js';
import { agrees } from '../formats/cross-check.js';
import { phoneForm } from '../formats/phones.js';
import { whole } from '../formats/source.js';
import { ipAddress, macAddress, magnetLink } from '../formats/standards.js';
import { all } from '../keywords.js';
import { fixedFormat, formatRow, formatSchema, matchingFormat, unknownFormat } from './format.js';
import { checked, lost, type Options, type Row, type RuleUse, text } from './row.js';

const PORT = '[1-9]\\d{0,3}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]';
const DATA_URI =
  /^\s*data:(?:[A-Za-z]+\/[\w+.-]+)?(?:;[A-Za-z-]+=[A-Za-z\d-]+)*(?:;[Bb][Aa][Ss][Ee]64)?\s*,[\w!$&'()*+,;=.~:@/?%\s-]*$/;
/** A label of a domain name, loosely. */
const LABEL = '[^\\x00-\\x2c./:-@]+';

const LATITUDE = '[+-]?(?:90(?:\\.0+)?|[1-8]?\\d(?:\\.\\d+)?)';
const LONGITUDE = '\\s?[+-]?(?:180(?:\\.0+)?|(?:1[0-7]|\\d)?\\d(?:\\.\\d+)?)';
const PAIR = `${LATITUDE},${LONGITUDE}|\\(${LATITUDE},${LONGITUDE}\\)`;
/** JavaScript prints these with an exponent, which no coordinate has. */
const TINY: JSONSchema = {
  type: 'number',
  exclusiveMinimum: -1e-6,
  exclusiveMaximum: 1e-6,
  not: { const: 0 },
};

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
  isEmail: address('mailbox', 'email', mailboxOutline),
  isFqdn: address('domainName', 'hostname', domainOutline),
  isUrl: address('webAddress', 'uri', () => '^[^\\s<>]+$'),
  isIp: text<[unknown]>((use) => {
    const [version] = use.args;
    if (use.kit.purpose === 'validate') return formatSchema(use, ipAddress(version));
    if (version) return { format: `ipv${version}` };
    return { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] };
  }),
  isPort: fixedFormat(new RegExp(`^(?:[+-]?0|\\+?(?:${PORT}))$`)),
  isMacAddress: formatRow(macAddress),
  isDataURI: text((use) => matchingFormat(use, DATA_URI)),
  isMagnetURI: text((use) => {
    const link = formatSchema(use, magnetLink(), (probe) => [`magnet:?${probe.slice(8)}`]);
    return all(link, { pattern: '^magnet:\\?' });
  }),
  isEthereumAddress: fixedFormat(/^0[Xx][0-9A-Fa-f]{40}$/),
  isBtcAddress: fixedFormat(
    /^(?:(?:bc|tb)1p?[02-9ac-hj-np-z]{39,58}|[123m][1-9A-HJ-NP-Za-km-z]{25,39})$/,
  ),

  isMobilePhone: text(mobilePhone),
  isPhoneNumber: text((use) => lost(use, 'It needs the numbering plans of libphonenumber.')),
  isPostalCode: formatRow(postalCode),

  // The library ignores whatever follows a second comma.
  isLatLong: fixedFormat(new RegExp(`^(?:${PAIR})(?:,|$)`)),
  isLatitude: coordinate(90, `^(?:${LATITUDE}$|(?:${PAIR})(?:,|$))`),
  isLongitude: coordinate(180, `^${LONGITUDE}(?:,|$)`),
};

/** A format in a document. To validate: a pattern for any Ajv, and a check that takes the options. */
function address(
  name: 'mailbox' | 'domainName' | 'webAddress',
  format: string,
  outlineOf: (options: Options) => string,
): Row {
  return text<[Options]>((use) => {
    if (use.kit.purpose === 'document') return { format };
    const [options] = use.args;
    const check = checked(use, { name, ...chosenOptions(options, name) });
    return all({ pattern: outlineOf(options) }, check);
  });
}

function mailboxOutline(options: Options): string {
  const hasName = options?.allow_display_name || options?.require_display_name;
  const hasAnyHost = options?.require_tld === false || options?.allow_ip_domain;
  if (hasName || hasAnyHost) return '^[\\s\\S]+@[^@]+$';
  return `^(?:"[\\s\\S]*|[^\\x00-\\x20"(),:;<>@[\\\\\\]]+)@${LABEL}(?:\\.${LABEL})+$`;
}

function domainOutline(options: Options): string {
  const count = options?.require_tld === false ? '*' : '+';
  return `^(?:\\*\\.)?${LABEL}(?:\\.${LABEL})${count}\\.?$`;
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

function mobilePhone(use: RuleUse<[unknown, Options]>): JSONSchema {
  const [given, options] = use.args;
  const installed = localesOf('isMobilePhoneLocales');
  const asked = [given].flat();
  const isAny = !given || given === 'any';
  const forms = installed.filter((locale) => isAny || asked.includes(locale)).map(checkedPhoneForm);
  if (forms.length === 0 || forms.includes(undefined)) return unknownFormat(use);
  const number = matchingFormat(use, whole([...new Set(forms as string[])]));
  return options?.strictMode ? all(number, { pattern: '^\\+' }) : number;
}

/** Each locale is tried alone, which is far quicker than all at once. */
function checkedPhoneForm(locale: string): string | undefined {
  const form = phoneForm(locale);
  if (form === undefined || isTestedVersion()) return form;
  const accepts = (number: string): boolean => isMobilePhone(number, locale as never);
  return agrees(locale, { regex: whole([form]), accepts }) ? form : undefined;
}

function postalCode(locale: string): RegExp | undefined {
  const countries = locale === 'any' ? localesOf('isPostalCodeLocales') : [locale];
  const forms = countries.map((country) => POSTAL_CODES.get(country)?.source);
  return forms.includes(undefined) ? undefined : whole([...new Set(forms as string[])]);
}

function coordinate(limit: number, source: string): Row {
  return (use) => {
    const degrees: JSONSchema = { type: ['number', 'string'], minimum: -limit, maximum: limit };
    if (use.kit.purpose === 'validate') degrees.not = TINY;
    return all(degrees, formatSchema(use, new RegExp(source)));
  };
}
