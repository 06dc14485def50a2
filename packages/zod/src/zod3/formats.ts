import { addLoss, both, isoRule, type JSONSchema, type Kit } from '@samewise/schema';
import { hasFinalFormats, type Rule, type Schema } from './internals.js';

interface Format {
  /** Its name in JSON Schema, if it has one. */
  format?: string;
  regex: RegExp;
  /** Whether the regex takes more than Zod does. */
  isLoose?: boolean;
}

const OCTET = '(?:1?\\d|[2-9]\\d|1\\d\\d|2[0-4]\\d|25[0-5])';
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;
const IPV6 = '[\\dA-Fa-f]*:[\\dA-Za-z:.%]*';
const HEX = '[\\dA-Fa-f]';
const ATOM = "[\\w'+-]";

const whole = (source: string, flags = ''): RegExp => new RegExp(`^${source}$`, flags);

const FORMATS: Record<string, (rule: Rule) => Format> = {
  email: () => ({
    format: 'email',
    regex: whole(`(?:${ATOM}+\\.)*${ATOM}*[\\w+-]@(?:[\\dA-Za-z][\\dA-Za-z-]*\\.)+[A-Za-z]{2,}`),
  }),
  uuid: () => ({ format: 'uuid', regex: whole(`${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`) }),
  cuid: () => ({ regex: /^[Cc][^\s-]{8,}$/ }),
  cuid2: () => ({ regex: /^[\da-z]+$/ }),
  ulid: () => ({ regex: /^(?:(?![ILOUilou])[\dA-Za-z]){26}$/ }),
  nanoid: () => ({ regex: /^[\w-]{21}$/ }),
  emoji: () => ({ regex: whole('[\\p{Emoji_Component}\\p{Extended_Pictographic}]+', 'u') }),
  base64: () => ({ regex: base64('[\\dA-Za-z+/]', '') }),
  base64url: () => ({ regex: base64('[\\w-]', '?') }),
  jwt: () => ({ regex: /^[\w-]+\.[\w-]+\.[\w-]*$/, isLoose: true }),
  date: () => ({ format: 'date', regex: whole(date()) }),
  time: (rule) => ({ regex: whole(time(rule)) }),
  datetime(rule) {
    const zone = rule.offset ? '(?:Z|[+-]\\d\\d:?\\d\\d)' : 'Z';
    const regex = whole(`${date()}T${time(rule)}${zone}${rule.local ? '?' : ''}`);
    // The `date-time` of JSON Schema must have a zone.
    return rule.local ? { regex } : { format: 'date-time', regex };
  },
  duration: () => ({ format: 'duration', regex: /^[+-]?P[\d+,.DHMSTWY-]+$/, isLoose: true }),
  ip: ({ version }) => ({ format: version && `ip${version}`, ...address(version, '') }),
  cidr: ({ version }) => address(version, version === 'v4' ? '/(?:[12]?\\d|3[0-2])' : '/\\d{1,3}'),
};

/** The JSON Schema of a string format, or nothing if the rule is none. */
export function convertFormat(
  kit: Kit<Schema>,
  string: Schema,
  rule: Rule,
): JSONSchema | undefined {
  const { kind } = rule;
  if (kind === 'url') return both(named(kit, 'uri'), kit.exactly(kind, { name: 'url' }));
  const row = Object.hasOwn(FORMATS, kind) ? FORMATS[kind] : undefined;
  if (!row) return undefined;
  const { format, regex, isLoose } = row(rule);
  if (!hasFinalFormats(string))
    return addLoss(named(kit, format), kind, 'This release of Zod 3 has a rule of its own for it.');

  const schema = { ...kit.matching(regex), ...named(kit, format) };
  if (format && kit.purpose === 'validate') schema['x-format'] = format;
  return isLoose ? addLoss(schema, kind, 'Only its outline is checked for Zod 3.') : schema;
}

/** A validator's own idea of a format may refuse what Zod takes, so only a document names it. */
function named({ purpose }: Kit<Schema>, format: string | undefined): JSONSchema {
  return format && purpose === 'document' ? { format } : {};
}

function date(): string {
  return isoRule({ time: false }).regex.source.slice(1, -1);
}

function time({ precision }: Rule): string {
  const minutes = '(?:[01]\\d|2[0-3]):[0-5]\\d';
  // With a precision, Zod lets the seconds repeat.
  if (precision) return `${minutes}(?::[0-5]\\d\\.\\d{${precision}})+`;
  return `${minutes}(?::[0-5]\\d${precision === 0 ? '' : '(?:\\.\\d+)?'})?`;
}

function base64(digit: string, padding: '' | '?'): RegExp {
  return whole(`(?:${digit}{4})*(?:${digit}{2}(?:==)${padding}|${digit}{3}=${padding})?`);
}

function address(version: Rule['version'], tail: string): Format {
  if (version === 'v4') return { regex: whole(IPV4 + tail) };
  const host = version === 'v6' ? IPV6 : `(?:${IPV4}|${IPV6})`;
  return { regex: whole(host + tail), isLoose: true };
}
