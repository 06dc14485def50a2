import type { JSONSchema } from '@samewise/schema';
import { constrain } from '@samewise/schema';
import { addCheck, addPattern } from '@samewise/schema/internal';
import { stockSchema } from '../metadata/annotations.js';
import { bodyOf, regexesOf } from '../metadata/validator-js.js';
import { ADDRESS_ROWS } from './address-rules.js';
import { addAnyPattern, asTheLibrary, matching, text } from './patterns.js';
import {
  demand,
  demandAfter,
  escapeRegex,
  literals,
  lose,
  narrow,
  type Row,
  type Statement,
} from './statement.js';

type Options = Record<string, unknown> | undefined;

const BY_PATTERN = [
  'isAlpha',
  'isAlphanumeric',
  'isAscii',
  'isBase58',
  'isBtcAddress',
  'isCurrency',
  'isEthereumAddress',
  'isFullWidth',
  'isHalfWidth',
  'isHash',
  'isHexColor',
  'isHexadecimal',
  'isISRC',
  'isLocale',
  'isMacAddress',
  'isMimeType',
  'isMultibyte',
  'isNumberString',
  'isOctal',
  'isPostalCode',
  'isRgbColor',
  'isSemVer',
  'isSurrogatePair',
];

const isoDate = text<[Options]>((node, statement) => {
  if (statement.purpose === 'document') {
    return narrow(node, { anyOf: [{ format: 'date-time' }, { format: 'date' }] });
  }
  addAnyPattern(node, regexesOf(statement.accepts), statement);
  return statement.args[0]?.strict && addCheck(node, { name: 'existingDay' });
});

/** The rules of strings, but for codes. */
export const TEXT_ROWS: Record<string, Row> = {
  ...ADDRESS_ROWS,
  ...Object.fromEntries(BY_PATTERN.map((name) => [name, asTheLibrary()])),

  minLength: text<[number]>((node, statement) => addLength(node, statement, statement.args[0])),
  maxLength: text<[number]>((node, statement) => addLength(node, statement, 0, statement.args[0])),
  isLength: text<[number, number?]>((node, statement) =>
    addLength(node, statement, ...statement.args),
  ),
  isByteLength: text<[number, number?]>((node, statement) => {
    const { min, max } = bounds(...statement.args);
    // A character is one to four bytes.
    narrow(node, { minLength: min && Math.ceil(min / 4), maxLength: max });
    demand(node, statement, { name: 'utf8Length', min, max });
  }),

  matches: text<[RegExp | string, string?]>((node, statement) => {
    const [pattern, flags] = statement.args;
    try {
      addPattern(
        node,
        pattern instanceof RegExp ? pattern : new RegExp(pattern, flags),
        statement.purpose,
      );
    } catch {
      lose(node, statement, 'The pattern is no regular expression.');
    }
  }),
  contains: text<[string]>((node, { args: [seed], purpose }) =>
    addPattern(node, new RegExp(holding(seed)), purpose),
  ),
  notContains: text<[string]>((node, { args: [seed], purpose }) =>
    addPattern(node, new RegExp(`^(?![\\s\\S]*${holding(seed)})`), purpose),
  ),
  isLowercase: letterCase('lower', '^[^A-Z]*$'),
  isUppercase: letterCase('upper', '^[^a-z]*$'),
  isVariableWidth: text((node, statement) => {
    for (const regex of regexesOf(statement.accepts, '0', true))
      addPattern(node, regex, statement.purpose);
  }),
  isStrongPassword: text<[Options]>(addStrongPassword),

  isBooleanString: (node) => narrow(node, literals(['true', 'false', '1', '0'])),
  isDecimal: asTheLibrary('0', /[^+-]/),
  isJson: text((node, statement) => {
    if (statement.purpose === 'document')
      return narrow(node, { contentMediaType: 'application/json' });
    narrow(node, { pattern: '^\\s*[\\[{]' });
    return demandAfter(node, statement, [{ name: 'parseJSON' }], {});
  }),
  isBase32: asTheLibrary('AAAAAAAA', /^(?:[\w=]{8})*$/),
  isBase64: text<[Options]>((node, { args: [options] }) => {
    const letter = options?.urlSafe ? '[A-Za-z0-9_-]' : '[A-Za-z0-9+/]';
    const isPadded = options?.padding ?? !options?.urlSafe;
    const padded = `(?:${letter}{4})*(?:${letter}{2}==|${letter}{3}=)?`;
    narrow(node, { pattern: `^${isPadded ? padded : `${letter}*`}$` });
  }),
  isJwt: matching(/^[\w-]*\.[\w-]*\.[\w-]*$/),
  isMongoId: asTheLibrary('0', /^\w{24}$/),
  IsFirebasePushId: matching(/^[\w-]{20}$/),
  isUuid: text<[unknown]>((node, statement) => {
    if (statement.purpose === 'validate' || statement.args[0] !== undefined) {
      addAnyPattern(node, regexesOf(statement.accepts), statement);
    }
    if (statement.purpose === 'document') narrow(node, stockSchema('isUuid', []));
  }),
  isHSL: text((node, statement) => {
    const regexes = [',', '0'].flatMap((probe) => regexesOf(statement.accepts, probe));
    const steps = [
      { name: 'replaceMatches', source: '\\s+', by: ' ' },
      { name: 'replaceMatches', source: ' ?([,)]|hsla?\\() ?', by: '$1' },
    ];
    narrow(node, { pattern: '^\\s*[Hh][Ss][Ll][Aa]?\\([^()]*\\)\\s*$' });
    demandAfter(node, statement, steps, addAnyPattern({}, regexes, statement));
  }),

  isIso8601: isoDate,
  isDateString: isoDate,
  isRFC3339: (node, statement) =>
    statement.purpose === 'document'
      ? narrow(node, { type: 'string', format: 'date-time' })
      : asTheLibrary()(node, statement),
  isMilitaryTime: (node, { name }) => narrow(node, stockSchema(name, [])),
  isTimeZone: text((node, statement) =>
    lose(node, statement, 'Each engine knows its own time zones.'),
  ),
};

/** validator.js counts code points, but no variation selector after another character. */
function addLength(
  node: JSONSchema,
  statement: Statement<unknown>,
  ...limits: [number, number?]
): void {
  const { min, max } = bounds(...limits);
  narrow(node, { minLength: min });
  if (statement.purpose === 'document') narrow(node, { maxLength: max });
  else if (max !== undefined || (min ?? 0) > 1) {
    demand(node, statement, { name: 'selectorFreeLength', min, max });
    if (max !== undefined)
      narrow(node, { if: { pattern: '[\\uFE0E\\uFE0F]' }, else: { maxLength: max } });
  }
}

function bounds(min: number, max = Infinity): { min?: number; max?: number } {
  if (max < 0 || min === Infinity) return { min: 1, max: 0 };
  return {
    min: min > 0 ? Math.ceil(min) : undefined,
    max: max < Infinity ? Math.floor(max) : undefined,
  };
}

/** The library splits by the seed, so an empty one is found between any two characters. */
function holding(seed: string): string {
  return escapeRegex(String(seed ?? '')) || '[\\s\\S]{2}';
}

function letterCase(kind: 'lower' | 'upper', pattern: string): Row {
  return text((node, statement) =>
    demand(narrow(node, { pattern }), statement, { name: 'sameInCase', kind }),
  );
}

function addStrongPassword(node: JSONSchema, statement: Statement<[Options]>): unknown {
  const {
    minLength = 8,
    minUppercase = 1,
    minLowercase = 1,
    minNumbers = 1,
    minSymbols = 1,
    returnScore,
  } = (statement.args[0] ?? {}) as Record<string, number>;
  const classes = regexesOf(statement.accepts).map(bodyOf);
  if (returnScore || classes.length !== 4) return lose(node, statement);
  const needs = [minUppercase, minLowercase, minNumbers, minSymbols].map((count, index) => {
    const letters = classes[index] as string;
    const others = `[^${letters.slice(1)}`;
    return count > 0 ? `(?=(?:${others}*${letters}){${Math.ceil(count)}})` : '';
  });
  addPattern(node, new RegExp(`^${needs.join('')}`), statement.purpose);
  return constrain(node, statement.utf16Length({ min: bounds(minLength).min }));
}
