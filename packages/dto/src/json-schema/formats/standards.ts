// The formats of published standards, as validator.js reads them.
import { byName, whole } from './source.js';

const HEX = '[0-9A-Fa-f]';
const BYTE = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
const HOUR = '(?:[01]\\d|2[0-3])';
const SIXTY = '[0-5]\\d';

/** The hexadecimal digits of each algorithm's hash. */
const HASH_LENGTHS = /* @__PURE__ */ byName({
  'crc32 crc32b': 8,
  'md4 md5 ripemd128 tiger128': 32,
  'sha1 ripemd160 tiger160': 40,
  tiger192: 48,
  sha256: 64,
  sha384: 96,
  sha512: 128,
});

/** A hash in hexadecimal. */
export function hash(algorithm: string): RegExp | undefined {
  const length = HASH_LENGTHS.get(algorithm);
  return length ? whole([`${HEX}{${length}}`]) : undefined;
}

/** A UUID of one or several versions. */
export function uuid(versions?: unknown): RegExp | undefined {
  const forms = [versions].flat().flatMap((version) => uuidForms(String(version ?? 'all')));
  return forms.length > 0 ? whole(forms) : undefined;
}

/** A UUID before 13.15, which asked less of the first three versions, and of any. */
export function olderUuid(version: unknown): RegExp | undefined {
  const name = String(version ?? 'all');
  if (name === 'all') return uuid('loose');
  if (!/^[1-3]$/.test(name)) return undefined;
  return whole([`${HEX}{8}-${HEX}{4}-${name}${HEX}{3}-${HEX}{4}-${HEX}{12}`]);
}

function uuidForms(version: string): string[] {
  const around = (middle: string): string => `${HEX}{8}-${HEX}{4}-${middle}-${HEX}{12}`;
  const numbered = (digit: string): string => around(`${digit}${HEX}{3}-[89ABab]${HEX}{3}`);
  const filled = (digit: string): string => [8, 4, 4, 4, 12].map((n) => `${digit}{${n}}`).join('-');
  if (version === 'all') return [numbered('[1-8]'), filled('0'), filled('[Ff]')];
  if (version === 'nil') return [filled('0')];
  if (version === 'max') return [filled('[Ff]')];
  if (version === 'loose') return [around(`${HEX}{4}-${HEX}{4}`)];
  return /^[1-8]$/.test(version) ? [numbered(version)] : [];
}

/** An IP address of one version, or of either. */
export function ipAddress(version?: unknown, zone = '[0-9A-Za-z.]+'): RegExp | undefined {
  const v4 = `(?:${BYTE}\\.){3}${BYTE}`;
  const group = `${HEX}{1,4}`;
  const forms = [`(?:${group}:){7}(?:${group}|:)`, `(?:${group}:){6}${v4}`];
  // By the number of groups before `::`.
  for (let before = 0; before < 7; before++) {
    const start = before === 0 ? ':' : `(?:${group}:){${before}}`;
    const ends = [':', `(?::${group}){1,${7 - before}}`];
    if (before < 6) ends.push(`(?::${group}){0,${5 - before}}:${v4}`);
    forms.push(`${start}(?:${ends.join('|')})`);
  }
  const v6 = `(?:${forms.join('|')})(?:%${zone})?`;
  if (!version) return whole([v4, v6]);
  if (String(version) === '4') return whole([v4]);
  return String(version) === '6' ? whole([v6]) : undefined;
}

/** A MAC address of 48 or 64 bits. */
export function macAddress(options?: Record<string, unknown>): RegExp {
  const size = { '48': [6], '64': [8] }[String(options?.eui)] ?? [6, 8];
  if (options?.no_separators || options?.no_colons)
    return whole(size.map((bytes) => `${HEX}{${bytes * 2}}`));
  const counts = (perGroup: number, written: number, group: string): string =>
    size.map((bytes) => `(?:${group}){${bytes / perGroup - written}}`).join('|');
  return whole([
    `${HEX}{4}(?:${counts(2, 1, `\\.${HEX}{4}`)})`,
    `${HEX}{2}([\\s:-])${HEX}{2}(?:${counts(1, 2, `\\1${HEX}{2}`)})`,
  ]);
}

/** An ISO 8601 date, with or without a time. The library has no day 360. */
export function iso8601(options?: { strictSeparator?: unknown }): RegExp {
  const year = '[+-]?\\d{4}(?!\\d\\d\\b)';
  const week = 'W(?:[0-4]\\d|5[0-3])(?:-?[1-7])?';
  const ordinal = '00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[1-6]';
  const date = `-${MONTH}(?:-${DAY})?|${MONTH}${DAY}?|-?(?:${week}|${ordinal})`;
  const fraction = '(?:[.,]\\d+)?';
  const extended = `${HOUR}:${SIXTY}(?::${SIXTY})?${fraction}`;
  const basic = `(?:(?:${HOUR}(?:${SIXTY})?|24:?00)${fraction})?(?:${SIXTY}${fraction})?`;
  const zone = `[Zz]|[+-]${HOUR}:?(?:${SIXTY})?`;
  const separator = options?.strictSeparator ? 'T' : '[T\\s]';
  const time = `${separator}(?:${extended}|${basic})(?:${zone})?`;
  return new RegExp(`^${year}(?:(?:${date})(?:${time})?)?$`);
}

/** A date and time of RFC 3339. */
export function rfc3339(): RegExp {
  const time = `${HOUR}:${SIXTY}:(?:${SIXTY}|60)(?:\\.\\d+)?`;
  return whole([`\\d{4}-${MONTH}-${DAY}[Tt ]${time}(?:[Zz]|[+-]${HOUR}:${SIXTY})`]);
}

/** A language tag of RFC 5646. The library also takes `_` between its parts. */
export function languageTag(): RegExp {
  const [letter, either] = ['[A-Za-z]', '[A-Za-z\\d]'];
  const privateUse = `x(?:-${either}{1,8})+`;
  const parts = [
    `(?:${letter}{2,3}(?:-${letter}{3}){0,3}|${letter}{5,8})`,
    `(?:[_-]${letter}{4})?`,
    `(?:[_-](?:${letter}{2}|\\d{3}))?`,
    `(?:[_-](?:${either}{5,8}|\\d[A-Za-z\\d-]{3}))*`,
    `(?:[_-][A-WYZa-wyz\\d](?:-${either}{2,8})+)*`,
    `(?:[_-]${privateUse})?`,
  ];
  const irregular = [
    'en-GB-oed',
    'sgn-(?:BE-FR|BE-NL|CH-DE)',
    'i-(?:ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu)',
  ];
  return whole([parts.join(''), privateUse, ...irregular]);
}

/** A media type. Only text and multipart ones may have parameters. */
export function mediaType(): RegExp {
  const [token, spaced] = ['[a-z\\d.+-]', '[a-z\\d.+\\s-]'];
  const value = `(?:${token}{0,70}|"${spaced}{0,70}")(?:\\s?\\(${spaced}{1,20}\\))?`;
  const forms = [
    '(?:application|audio|font|image|message|model|multipart|text|video)/[\\w.+-]{1,100}',
    `text/${token}{1,100};\\s?charset=${value}`,
    `multipart/${token}{1,100}(?:;\\s?(?:boundary|charset)=${value}){1,2}`,
  ];
  return whole(forms, 'i');
}

/** A version of Semantic Versioning 2. */
export function semanticVersion(): RegExp {
  const number = '(?:0|[1-9]\\d*)';
  const label = `(?:${number}|\\d*[A-Za-z-][A-Za-z\\d-]*)`;
  const build = '[A-Za-z\\d-]+';
  const dotted = (lead: string, part: string): string => `(?:${lead}${part}(?:\\.${part})*)?`;
  return whole([`${number}(?:\\.${number}){2}${dotted('-', label)}${dotted('\\+', build)}`]);
}

/** A magnet link with an exact topic. Only its scheme must be in lower case. */
export function magnetLink(): RegExp {
  const names = 'aich|bitprint|btih|ed2k|ed2khash|kzhash|md5|sha1|tree:tiger';
  const topic = `(?:${names}):(?:[a-z\\d]{32}|[a-z\\d]{40})|btmh:1220[a-z\\d]{64}`;
  return new RegExp(`(?:^magnet:\\?|[^&?]&)xt(?:\\.1)?=urn:(?:${topic})(?:&|$)`, 'i');
}

/** A CSS colour in `rgb()` or `rgba()`, with no spaces. */
export function rgbColor(takesPercent: boolean): RegExp {
  const alpha = '(?:[01](?:\\.0)?|0?\\.\\d{1,2})';
  const channels = takesPercent ? [BYTE, '(?:100|[1-9]?\\d)%'] : [BYTE];
  const triples = channels.map((channel) => `${channel}(?:,${channel}){2}`).join('|');
  return whole([`rgb\\((?:${triples})\\)`, `rgba\\((?:${triples}),${alpha}\\)`]);
}

/** A CSS colour in `hsl()` or `hsla()`, once its spaces are tidied. */
export function hslColor(): RegExp {
  const number = '[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:e[+-]?\\d+)?';
  const withCommas = `(?:,${number}%){2}(?:,${number}%?)?`;
  const withSpaces = `(?: ${number}%){2}(?: ?/ ${number}%?)?`;
  return whole([`hsla?\\(${number}(?:deg|g?rad|turn)?(?:${withCommas}|${withSpaces})\\)`], 'i');
}
