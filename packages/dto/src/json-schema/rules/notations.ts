import type { JSONSchema, Step } from '@samewise/schema';
import { isISO8601 } from 'class-validator';
import { currency, decimal, numberString } from '../formats/numbers.js';
import {
  hash,
  hslColor,
  iso8601,
  languageTag,
  mediaType,
  olderUuid,
  rfc3339,
  rgbColor,
  semanticVersion,
  uuid,
} from '../formats/standards.js';
import { all } from '../keywords.js';
import { fixedFormat, formatRow, formatSchema } from './format.js';
import { after, checked, lost, type Options, type Row, type RuleUse, text } from './row.js';

/** How the library tidies the spaces of a colour. */
const TIDY_SPACES = [
  { name: 'replaceMatches', source: '\\s+', by: ' ' },
  { name: 'replaceMatches', source: ' ?([,)]|hsla?\\() ?', by: '$1' },
] satisfies Step[];

/** The rules of what is written as text: numbers, encodings, ids, colours and times. */
export const NOTATION_ROWS: Record<string, Row> = {
  isBooleanString: ({ kit }) => kit.literals(['true', 'false', '1', '0']).schema,
  isNumberString: formatRow(numberString),
  isDecimal: formatRow(decimal),
  isCurrency: formatRow(currency),
  isHexadecimal: fixedFormat(/^(?:0[HXhx])?[0-9A-Fa-f]+$/),
  isOctal: fixedFormat(/^(?:0[Oo])?[0-7]+$/),

  isJson: text((use) => {
    if (use.kit.purpose === 'document') return { contentMediaType: 'application/json' };
    return all({ pattern: '^\\s*[\\[{]' }, after(use, [{ name: 'parseJSON' }], {}));
  }),
  isBase32: fixedFormat(/^(?=[A-Z2-7]+=*$)(?:[A-Z2-7=]{8})+$/),
  isBase58: fixedFormat(/^[1-9A-HJ-NP-Za-km-z]*$/),
  isBase64: text(base64),
  // Before 13.11, the signature could be left out.
  isJwt: fixedFormat(/^[\w-]*\.[\w-]*\.[\w-]*$/, /^[\w-]*(?:\.[\w-]*){1,2}$/),
  isHash: formatRow(hash),

  isUuid: text<[unknown]>((use) => {
    const [version] = use.args;
    const patterns = [uuid(version), olderUuid(version)];
    if (use.kit.purpose === 'validate') return formatSchema(use, patterns);
    if (version === undefined) return { format: 'uuid' };
    return all(formatSchema(use, patterns), { format: 'uuid' });
  }),
  isMongoId: fixedFormat(/^(?:[0-9A-Fa-f]{2}|0[HXhx])[0-9A-Fa-f]{22}$/),
  IsFirebasePushId: fixedFormat(/^[\w-]{20}$/),
  isSemVer: formatRow(semanticVersion),
  isLocale: formatRow(languageTag),
  isMimeType: formatRow(mediaType),

  isHexColor: fixedFormat(/^#?(?:[0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$/),
  isRgbColor: text((use) => formatSchema(use, rgbColor(use.accepts('rgb(0%,0%,0%)')))),
  isHSL: text((use) => {
    const color = formatSchema(use, hslColor(), withTidySpaces);
    const outline = { pattern: '^\\s*[Hh][Ss][Ll][Aa]?\\([^()]*\\)\\s*$' };
    return all(outline, after(use, TIDY_SPACES, color));
  }),

  isIso8601: text(isoDate),
  isDateString: text(isoDate),
  isRFC3339: text((use) =>
    use.kit.purpose === 'document' ? { format: 'date-time' } : formatSchema(use, rfc3339()),
  ),
  isMilitaryTime: fixedFormat(/^(?:[01]\d|2[0-3]):?[0-5]\d$/),
  isTimeZone: text((use) => lost(use, 'Each engine knows its own time zones.')),
};

/** Older releases ignore some of its options, so the decorator is asked what it takes. */
function base64({ accepts }: RuleUse): JSONSchema {
  const letter = accepts('----') ? '[A-Za-z0-9_-]' : '[A-Za-z0-9+/]';
  if (accepts('AA')) return { pattern: `^${letter}*$` };
  return { pattern: `^(?:${letter}{4})*(?:${letter}{2}==|${letter}{3}=)?$` };
}

function withTidySpaces(color: string): string[] {
  let tidy = color;
  for (const { source, by } of TIDY_SPACES) tidy = tidy.replace(new RegExp(source, 'gi'), by);
  return [tidy];
}

function isoDate(use: RuleUse<[Options]>): JSONSchema {
  if (use.kit.purpose === 'document')
    return { anyOf: [{ format: 'date-time' }, { format: 'date' }] };
  const { strict, strictSeparator } = use.args[0] ?? {};
  const regex = iso8601({ strictSeparator });
  if (!strict) return formatSchema(use, regex);
  // The pattern states the rule without its test of the day.
  const accepts = (date: unknown): boolean => isISO8601(date, { strictSeparator } as never);
  return all(formatSchema({ ...use, accepts }, regex), checked(use, { name: 'existingDay' }));
}
