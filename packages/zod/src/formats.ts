import type { Fragment, JSONSchema, Kit, Step } from '@samewise/schema';
import { both, escapeRegex } from '@samewise/schema';
import { regexes } from 'zod/v4/core';
import type { Def, Schema } from './internals.js';
import { convertUrl } from './url.js';
import { has } from './version.js';

/** `owner` is the schema that has the format, and tells the version. */
type Row = (kit: Kit<Schema>, def: Def, owner: Schema) => JSONSchema;

/** Zod's formats that JSON Schema has too, with its names for them. */
const STANDARD = new Map([
  ...['email', 'uuid', 'date', 'duration', 'ipv4', 'ipv6', 'hostname'].map(
    (name): [string, string] => [name, name],
  ),
  ['guid', 'uuid'],
  ['datetime', 'date-time'],
]);

/** The patterns that a format stands for, so that a document can leave them out. */
const IMPLIED = [
  regexes.email,
  regexes.guid,
  regexes.uuid(),
  regexes.date,
  regexes.duration,
  regexes.ipv4,
  regexes.ipv6,
].map(String);

/** The formats that Zod checks by their `pattern` alone. */
const BY_PATTERN = `cidrv4 cuid cuid2 date datetime duration e164 email emoji guid ipv4 ksuid
  lowercase mac nanoid regex time ulid uppercase uuid xid`.split(/\s+/);

const BASE64 = /^$|^(?:[0-9a-zA-Z+/]{4})*(?:(?:[0-9a-zA-Z+/]{2}==)|(?:[0-9a-zA-Z+/]{3}=))?$/;
const BASE64_URL = /^(?:[A-Za-z0-9_-]{4})*(?:[A-Za-z0-9_-]{2,3})?$/;
/** What `atob` takes, once it has dropped the white space. */
const UNPADDED_BASE64 = /^(?:[\dA-Za-z+/]{4})*(?:[\dA-Za-z+/]{2}(?:==)?|[\dA-Za-z+/]{3}=?)?$/;

const IPV6 = String.raw`[\dA-Fa-f:.]+`;
const WHOLE_PREFIX = String.raw`(?:12[0-8]|1[01]\d|[1-9]?\d)`;
/** Zod takes any prefix that JavaScript prints as it is written, and that is not out of range. */
const ANY_PREFIX = String.raw`(?:${WHOLE_PREFIX}|(?!128)${WHOLE_PREFIX}\.\d*[1-9]|[1-9](?:\.\d*[1-9])?e-(?:[7-9]|[1-9]\d\d?)|NaN)`;

const withSum =
  (name: 'luhn' | 'mod97'): Row =>
  (kit, { format, pattern }) =>
    both(kit.matching(pattern as RegExp), kit.exactly(format, { name }));

/** The formats that Zod checks by more than their `pattern`, or by something else. */
const CORRECTIONS: Record<string, Row> = {
  base64(kit, _, owner) {
    if (kit.purpose === 'document' || has(owner, 'refusesSpace')) return kit.matching(BASE64);
    const unspaced = after('[\\t\\n\\f\\r ]', '', kit.matching(UNPADDED_BASE64));
    return both(kit.matching(/^(?:[\s\S]{4})*$/), unspaced);
  },
  base64url: (kit) => kit.matching(BASE64_URL),
  ipv6(kit, _, owner) {
    if (kit.purpose === 'validate' && !has(owner, 'cleansAddresses'))
      return after('^([\\s\\S]*)$', 'http://[$1]', kit.exactly('ipv6', { name: 'url' }));
    return both(kit.matching(new RegExp(`^${IPV6}$`)), kit.exactly('ipv6', { name: 'urlIpv6' }));
  },
  cidrv6(kit, _, owner) {
    const isTidy = kit.purpose === 'document';
    const address = isTidy || has(owner, 'cleansAddresses') ? IPV6 : '[^/]+';
    const prefix = isTidy ? WHOLE_PREFIX : ANY_PREFIX;
    const end = isTidy || has(owner, 'countsSlashes') ? '$' : '(?:/|$)';
    const written = kit.matching(new RegExp(`^${address}/${prefix}${end}`));
    return both(written, kit.exactly('cidrv6', { name: 'urlIpv6' }));
  },
  credit_card: withSum('luhn'),
  iban: withSum('mod97'),
  jwt: (kit, { alg }) =>
    both(
      kit.matching(/^[^.]+\.[^.]*\.[^.]*$/),
      kit.exactly('jwt', { name: 'jwtHeader', alg: alg as string | undefined }),
    ),
  starts_with: (kit, { prefix }) => kit.matching(new RegExp(`^${escapeRegex(prefix as string)}`)),
  ends_with: (kit, { suffix }) => kit.matching(new RegExp(`${escapeRegex(suffix as string)}$`)),
  includes(kit, { includes, position = 0 }) {
    const skipped = Number(position) >= 1 ? `^[\\s\\S]{${Math.floor(Number(position))},}` : '';
    return kit.matching(new RegExp(includes ? skipped + escapeRegex(includes as string) : ''));
  },
};

/** The fragment of a string format. */
export function convertFormat(kit: Kit<Schema>, def: Def, owner: Schema): Fragment {
  const isCustom = def.fn !== undefined;
  if (isCustom && !def.pattern) return kit.lostCheck(def.format);
  if (def.format === 'url' && !isCustom) return convertUrl(kit, def, owner);
  const correction =
    !isCustom && Object.hasOwn(CORRECTIONS, def.format) ? CORRECTIONS[def.format] : undefined;
  const isPattern = def.pattern && (isCustom || BY_PATTERN.includes(def.format));
  if (!correction && !isPattern)
    return kit.lostCheck(def.format, 'This format is newer than the adapter.');

  const exact = correction?.(kit, def, owner) ?? kit.matching(def.pattern as RegExp);
  // A time with no offset or no seconds is no `date-time`.
  const format = def.local || def.precision === -1 ? undefined : STANDARD.get(def.format);
  if (kit.purpose === 'validate')
    return kit.check(format ? { ...exact, 'x-format': format } : exact);
  const contentEncoding = /^base64(?:url)?$/.test(def.format) ? def.format : undefined;
  if (!format) return kit.check({ contentEncoding, ...exact });
  if (!IMPLIED.includes(String(def.pattern))) return kit.check({ format, ...exact });
  if (format === 'date' || format === 'ipv4') return kit.check({ format });
  return kit.check(
    kit.roughly(def.format, { format }, `Zod takes less than the format ${format}.`),
  );
}

/** Holds a string to a schema once each match of `source` is replaced. */
function after(source: string, by: string, schema: JSONSchema): JSONSchema {
  return { 'x-after': { steps: [{ name: 'replaceMatches', source, by } satisfies Step], schema } };
}
