// The checks of addresses, dates and other formats. `Check` says what each means.
import { revivers } from '@samewise/core/internal';
import { NOT_A_DATE, NOT_JSON } from '../messages.js';
import { isDomainName, isMailbox, isWebAddress } from './addresses.js';
import { rangeCheck, stringCheck } from './bounds.js';
import { isExistingDay, readDate } from './iso-date.js';
import type { CheckRow } from './table.js';
import { parseUrl } from './url.js';

const NOT_A_URL = 'Must be a valid URL';

export const url: CheckRow<'url'> = () => stringCheck((text) => !!parseUrl(text), NOT_A_URL);

export const trimmedUrl: CheckRow<'trimmedUrl'> = ({
  protocol = ['', ''],
  hostname = ['', ''],
}) => {
  const [scheme, host] = [new RegExp(...protocol), new RegExp(...hostname)];
  return stringCheck((text) => {
    const parsed = parseUrl(text.trim());
    if (!parsed) return false;
    return parsed.protocol.slice(0, -1).search(scheme) >= 0 && parsed.hostname.search(host) >= 0;
  }, NOT_A_URL);
};

export const urlIpv6: CheckRow<'urlIpv6'> = () =>
  stringCheck(
    (text) => !!parseUrl(`http://[${text.split('/', 1)[0]}]`),
    'Must be a valid IPv6 address',
  );

export const webAddress: CheckRow<'webAddress'> = (options) =>
  stringCheck((text) => isWebAddress(text, options), NOT_A_URL);

export const mailbox: CheckRow<'mailbox'> = (options) =>
  stringCheck((text) => isMailbox(text, options), 'Must be a valid email address');

export const domainName: CheckRow<'domainName'> = (options) =>
  stringCheck((text) => isDomainName(text, options), 'Must be a valid domain name');

export const jwtHeader: CheckRow<'jwtHeader'> = ({ alg: wanted }) => {
  // Read here, so that a runtime with no `atob` fails no token.
  const decode = atob;
  const hasHeader = (text: string): boolean => {
    const { typ = 'JWT', alg } = JSON.parse(decode(text.split('.', 1)[0] as string));
    return typ === 'JWT' && (wanted ? alg === wanted : Boolean(alg));
  };
  return stringCheck(unlessThrown(hasHeader), 'Must be a valid JWT');
};

export const parsesAsJSON: CheckRow<'parsesAsJSON'> = (row) => {
  const reviver = row.isFinite ? throwOnInfinity : undefined;
  return stringCheck(
    unlessThrown((text) => JSON.parse(text, reviver) !== undefined),
    NOT_JSON,
  );
};

export const parsesAsRegex: CheckRow<'parsesAsRegex'> = () =>
  stringCheck(
    unlessThrown((text) => !!new RegExp(text)),
    'Must be a valid regular expression',
  );

export const isoOrEngineDate: CheckRow<'isoOrEngineDate'> = () =>
  stringCheck((text) => !Number.isNaN(readDate(text).getTime()), NOT_A_DATE);

export const existingDay: CheckRow<'existingDay'> = () =>
  stringCheck(isExistingDay, 'Must be a valid date');

export const dateRange: CheckRow<'dateRange'> = (bounds) =>
  rangeCheck(
    (text) => revivers.date(text)?.getTime(),
    bounds,
    (time) => new Date(time).toJSON(),
  );

/** A test that parses. A text that makes it throw fails. */
function unlessThrown(test: (text: string) => boolean): (text: string) => boolean {
  return (text) => {
    try {
      return test(text);
    } catch {
      return false;
    }
  };
}

function throwOnInfinity(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError();
  return value;
}
