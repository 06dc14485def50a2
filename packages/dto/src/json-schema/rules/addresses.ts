import { demandsNothing, type JSONSchema } from '@samewise/schema';
import { localesOf } from '../../metadata/validator-js.js';
import { POSTAL_CODES } from '../formats/countries.js';
import { phoneForm, phoneLocales } from '../formats/phones.js';
import { whole } from '../formats/source.js';
import { ipAddress, macAddress, magnetLink } from '../formats/standards.js';
import { all } from '../keywords.js';
import {
  fixedFormat,
  formatRow,
  formatSchema,
  isStated,
  matchingFormat,
  unknownFormat,
  withArgs,
} from './format.js';
import { lost, type Options, type Row, type RuleUse, roughly, text } from './row.js';

const PORT = '[1-9]\\d{0,3}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]';
/** The zone of an IPv6 address before 13.15.15. */
const OLDER_ZONE = '[0-9A-Za-z.:-]+';
const DATA_URI =
  /^\s*data:(?:[A-Za-z]+\/[\w+.-]+)?(?:;[A-Za-z-]+=[A-Za-z\d-]+)*(?:;[Bb][Aa][Ss][Ee]64)?\s*,[\w!$&'()*+,;=.~:@/?%\s-]*$/;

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

/** The rules of addresses that a pattern states: on a network, and on the globe. */
export const ADDRESS_ROWS: Record<string, Row> = {
  isIp: text<[unknown]>((use) => {
    const [version] = use.args;
    if (use.kit.purpose === 'validate')
      return formatSchema(use, [ipAddress(version), ipAddress(version, OLDER_ZONE)]);
    if (version) return { format: `ipv${version}` };
    return { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] };
  }),
  isPort: fixedFormat(
    new RegExp(`^(?:[+-]?0|\\+?(?:${PORT}))$`),
    // Before 13.12, with leading zeros.
    new RegExp(`^(?:[+-]?0+|\\+?0*(?:${PORT}))$`),
  ),
  isMacAddress: formatRow(macAddress),
  isDataURI: fixedFormat(DATA_URI),
  isMagnetURI: text((use) => {
    const link = formatSchema(use, magnetLink(), (probe) => [`magnet:?${probe.slice(8)}`]);
    return demandsNothing(link) ? link : all(link, { pattern: '^magnet:\\?' });
  }),
  isEthereumAddress: fixedFormat(/^0[Xx][0-9A-Fa-f]{40}$/),
  isBtcAddress: fixedFormat(
    /^(?:(?:bc|tb)1p?[02-9ac-hj-np-z]{39,58}|[123m][1-9A-HJ-NP-Za-km-z]{25,39})$/,
  ),

  isMobilePhone: text(mobilePhone),
  isPhoneNumber: text((use) => lost(use, 'It needs the numbering plans of libphonenumber.')),
  isPostalCode: text(postalCode),

  // The library ignores whatever follows a second comma.
  isLatLong: fixedFormat(new RegExp(`^(?:${PAIR})(?:,|$)`)),
  isLatitude: coordinate(90, `^(?:${LATITUDE}$|(?:${PAIR})(?:,|$))`),
  isLongitude: coordinate(180, `^${LONGITUDE}(?:,|$)`),
};

function mobilePhone(use: RuleUse<[unknown, Options]>): JSONSchema {
  const [given, options] = use.args;
  const isAny = !given || given === 'any';
  const asked = isAny ? [...phoneLocales(), ...localesOf('isMobilePhoneLocales')] : [given].flat();
  const number = inSomeLocale(use, asked.map(String), phoneForm);
  return options?.strictMode ? all(number, { pattern: '^\\+' }) : number;
}

function postalCode(use: RuleUse<[string]>): JSONSchema {
  const [given] = use.args;
  const asked =
    given === 'any' ? [...POSTAL_CODES.keys(), ...localesOf('isPostalCodeLocales')] : [given];
  return inSomeLocale(use, asked, (country) => POSTAL_CODES.get(country)?.source);
}

/** Each locale is tried alone, which is far quicker than all at once. */
function inSomeLocale(
  use: RuleUse,
  locales: string[],
  formOf: (locale: string) => string | undefined,
): JSONSchema {
  const forms = new Set<string>();
  for (const locale of new Set(locales)) {
    const form = formOf(locale);
    if (form === undefined) return unknownFormat(use);
    const alone = withArgs(use, locale);
    const format = { regex: whole([form]), accepts: alone.accepts };
    if (isStated(alone, format)) forms.add(form);
    else if (!isLacking(alone)) return unknownFormat(use);
  }
  return forms.size > 0 ? matchingFormat(use, whole([...forms])) : unknownFormat(use);
}

/** Whether a locale is newer than the release that a decorator calls, which then throws. */
function isLacking(use: RuleUse): boolean {
  return use.throwsOn('1', use.args as unknown[]);
}

function coordinate(limit: number, source: string): Row {
  return (use) => {
    const degrees: JSONSchema = { type: ['number', 'string'], minimum: -limit, maximum: limit };
    const notTiny =
      use.kit.purpose === 'validate'
        ? { not: TINY }
        : roughly(use, {}, 'It refuses a number such as 1e-7.');
    return all(degrees, notTiny, formatSchema(use, new RegExp(source)));
  };
}
