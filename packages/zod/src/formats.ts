import type { Fragment, JSONSchema, Kit } from '@samewise/schema';
import { both, escapeRegex } from '@samewise/schema';
import { regexes } from 'zod/v4/core';
import { type Def, defOf, type Schema, stockRule } from './internals.js';

type Row = (kit: Kit<Schema>, def: Def) => JSONSchema;

/** The formats of JSON Schema. Zod's converter also emits names of its own, which no reader knows. */
const STANDARD = [
  'email',
  'uuid',
  'date',
  'date-time',
  'duration',
  'ipv4',
  'ipv6',
  'hostname',
  'uri',
];
/** The patterns that a format says all of, so that a document can leave them out. */
const IMPLIED = [
  regexes.email,
  regexes.guid,
  regexes.uuid(),
  regexes.date,
  regexes.duration,
  regexes.ipv4,
  regexes.ipv6,
].map(String);

const ipv6 =
  (tail: string): Row =>
  (kit, { format }) =>
    both(
      kit.matching(new RegExp(`^[\\dA-Fa-f:.]+${tail}$`)),
      kit.exactly(format, { name: 'urlIpv6' }),
    );

const withSum =
  (name: 'luhn' | 'mod97'): Row =>
  (kit, { format, pattern }) =>
    both(kit.matching(pattern as RegExp), kit.exactly(format, { name }));

/** The formats that Zod checks by more than their `pattern`, or by something else. */
const CORRECTIONS: Record<string, Row> = {
  base64: (kit) => kit.matching(regexes.base64),
  base64url: (kit) => kit.matching(regexes.base64url),
  ipv6: ipv6(''),
  cidrv6: ipv6('/(?:12[0-8]|1[01]\\d|[1-9]?\\d)'),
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
export function convertFormat(kit: Kit<Schema>, rule: Schema): Fragment {
  const def = defOf(rule);
  const isCustom = def.fn !== undefined;
  if (isCustom && !def.pattern) return kit.lostCheck(def.format);
  if (def.format === 'url' && !isCustom) return convertUrl(kit, def);
  const correction =
    !isCustom && Object.hasOwn(CORRECTIONS, def.format) ? CORRECTIONS[def.format] : undefined;
  if (!correction && !def.pattern)
    return kit.lostCheck(def.format, 'This format is newer than the adapter.');
  const exact = (): JSONSchema => correction?.(kit, def) ?? kit.matching(def.pattern as RegExp);
  const { format = '', contentEncoding } = stockRule('string', rule);
  if (kit.purpose === 'validate')
    return kit.check(STANDARD.includes(format) ? { ...exact(), 'x-format': format } : exact());
  if (!STANDARD.includes(format)) return kit.check({ contentEncoding, ...exact() });
  return kit.check(IMPLIED.includes(String(def.pattern)) ? { format } : { format, ...exact() });
}

/** Zod checks a URL with the platform's parser, and then tidies it. */
function convertUrl(kit: Kit<Schema>, def: Def): Fragment {
  const { protocol, hostname, normalize } = def as {
    protocol?: RegExp;
    hostname?: RegExp;
    normalize?: boolean;
  };
  const [scheme, host] = [protocol, hostname].map(
    (regex): [string, string] | undefined => regex && [regex.source, regex.flags],
  );
  const isHttp = protocol?.source === regexes.httpProtocol.source;
  const isParsed = kit.purpose === 'validate' || hostname || (protocol && !isHttp);
  const lead =
    kit.purpose === 'document'
      ? { format: 'uri', ...(isHttp && { pattern: '^https?://' }) }
      : { ...kit.matching(isHttp && !normalize ? /^\s*https?:\/\//i : /:/), 'x-format': 'url' };
  const rule = both(
    lead,
    isParsed ? kit.exactly('url', { name: 'trimmedUrl', protocol: scheme, hostname: host }) : {},
  );
  const tidy = kit.step({ name: normalize ? 'href' : 'removeUrlSpace' }, 'string', {
    type: 'string',
  });
  const fragment = kit.pipe(kit.check(rule), tidy, 'url');
  return kit.typeMode === 'output'
    ? { ...fragment, schema: { type: 'string', ...rule } }
    : fragment;
}
