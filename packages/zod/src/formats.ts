import {
  both,
  check,
  exactly,
  type Flow,
  literalSource,
  lostCheck,
  matching,
  pipe,
  type Side,
  step,
} from '@samewise/core/flow';
import type { JSONSchema } from '@samewise/core/internal';
import { regexes } from 'zod/v4/core';
import { type Def, defOf, type Schema, stockRule } from './internals.js';

type Row = (side: Side, def: Def) => JSONSchema;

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
  (side, { format }) =>
    both(
      matching(side, new RegExp(`^[\\dA-Fa-f:.]+${tail}$`)),
      exactly(side, format, { name: 'urlIpv6' }),
    );

const withSum =
  (name: string): Row =>
  (side, { format, pattern }) =>
    both(matching(side, pattern as RegExp), exactly(side, format, { name }));

/** The formats that Zod checks by more than their `pattern`, or by something else. */
const CORRECTIONS: Record<string, Row> = {
  base64: (side) => matching(side, regexes.base64),
  base64url: (side) => matching(side, regexes.base64url),
  ipv6: ipv6(''),
  cidrv6: ipv6('/(?:12[0-8]|1[01]\\d|[1-9]?\\d)'),
  credit_card: withSum('luhn'),
  iban: withSum('mod97'),
  jwt: (side, { alg }) =>
    both(matching(side, /^[^.]+\.[^.]*\.[^.]*$/), exactly(side, 'jwt', { name: 'jwtHeader', alg })),
  starts_with: (side, { prefix }) =>
    matching(side, new RegExp(`^${literalSource(prefix as string)}`)),
  ends_with: (side, { suffix }) =>
    matching(side, new RegExp(`${literalSource(suffix as string)}$`)),
  includes(side, { includes, position = 0 }) {
    const skipped = Number(position) >= 1 ? `^[\\s\\S]{${Math.floor(Number(position))},}` : '';
    return matching(side, new RegExp(includes ? skipped + literalSource(includes as string) : ''));
  },
};

/** The flow of a string format. */
export function formatFlow(side: Side, rule: Schema): Flow {
  const def = defOf(rule);
  const isCustom = def.fn !== undefined;
  if (isCustom && !def.pattern) return lostCheck(def.format);
  if (def.format === 'url' && !isCustom) return urlFlow(side, def);
  const correction =
    !isCustom && Object.hasOwn(CORRECTIONS, def.format) ? CORRECTIONS[def.format] : undefined;
  if (!correction && !def.pattern)
    return lostCheck(def.format, 'This format is newer than the adapter.');
  const exact = (): JSONSchema => correction?.(side, def) ?? matching(side, def.pattern as RegExp);
  const { format = '', contentEncoding } = stockRule('string', rule);
  if (side.purpose === 'validate')
    return check(STANDARD.includes(format) ? { ...exact(), 'x-format': format } : exact());
  if (!STANDARD.includes(format)) return check({ contentEncoding, ...exact() });
  return check(IMPLIED.includes(String(def.pattern)) ? { format } : { format, ...exact() });
}

/** Zod checks a URL with the platform's parser, and then tidies it. */
function urlFlow(side: Side, def: Def): Flow {
  const { protocol, hostname, normalize } = def as {
    protocol?: RegExp;
    hostname?: RegExp;
    normalize?: boolean;
  };
  const [scheme, host] = [protocol, hostname].map((regex) => regex && [regex.source, regex.flags]);
  const isHttp = protocol?.source === regexes.httpProtocol.source;
  const isParsed = side.purpose === 'validate' || hostname || (protocol && !isHttp);
  const lead =
    side.purpose === 'document'
      ? { format: 'uri', ...(isHttp && { pattern: '^https?://' }) }
      : { ...matching(side, isHttp && !normalize ? /^\s*https?:\/\//i : /:/), 'x-format': 'url' };
  const rule = both(
    lead,
    isParsed ? exactly(side, 'url', { name: 'trimmedUrl', protocol: scheme, hostname: host }) : {},
  );
  const tidy = step(side, { name: normalize ? 'href' : 'removeUrlSpace' }, 'string', {
    type: 'string',
  });
  const flow = pipe(side, check(rule), tidy, 'url');
  return side.typeMode === 'output' ? { ...flow, schema: { type: 'string', ...rule } } : flow;
}
