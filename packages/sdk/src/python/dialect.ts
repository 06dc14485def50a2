import type { Check, Step } from '@samewise/schema';
import type { Dialect } from '../rules/lower.js';
import { type RegexSyntax, translatePattern } from '../rules/regex.js';
import { escapeOf } from './syntax.js';

/** Python's `re`, whose `$` takes a last line feed and whose `\b` knows every script. */
const SYNTAX: RegexSyntax = {
  start: '\\A',
  end: '\\Z',
  wordBoundary: '(?a:\\b)',
  hasLookaround: true,
  hasSurrogates: true,
  escape: escapeOf,
};

/** The checks that the runtime takes as they are. The rest need a URL parser, a segmenter or V8. */
const CHECKS = new Set([
  ...['utf16Length', 'utf8Length', 'selectorFreeLength', 'textOrder', 'sameInCase'],
  ...['inNormalForm', 'urlIpv6', 'domainName', 'jwtHeader', 'parsesAsJSON'],
  ...['isoOrEngineDate', 'existingDay', 'dateRange', 'luhn', 'mod97', 'isbnSum'],
  ...['checkDigit', 'exactMultipleOf', 'noRemainder', 'nearMultipleOf'],
  ...['decimalMultipleOf', 'printedDecimals', 'numberTextWithin', 'bigintRange'],
  ...['bigintMultipleOf', 'keyCount', 'someMember', 'uniqueScalars', 'fileSize'],
  ...['fileType', 'notFile', 'holdsNoFile'],
]);

const STEPS = new Set([
  ...['trim', 'trimStart', 'trimEnd', 'toLowerCase', 'toUpperCase', 'upperFirstUnit'],
  ...['normalize', 'changeCase', 'changeCaseByUnit', 'slugify', 'removeSeparators'],
  ...['removeUrlSpace', 'parseJSON', 'readIsoOrEngineDate', 'toNumber'],
  ...['toBoundedNumber', 'toText', 'toBoolean', 'toBigInt', 'toDate', 'toFlag'],
  ...['equalsTrueText', 'stringifyJSON', 'toJSONText', 'clamp', 'castItems'],
  ...['liftToList', 'listToObject', 'itemsByIndex', 'fileFacts'],
]);

/** What the Python runtime checks. */
export const dialect: Dialect = { pattern, check, step };

function pattern(source: string, flags: string): ReturnType<typeof translatePattern> {
  return translatePattern(source, flags, SYNTAX);
}

function check(row: Check): object | undefined {
  if (row.name === 'pattern')
    return whole({ name: row.name, pattern: pattern(row.source, row.flags ?? '') });
  if (row.name === 'mailbox' || row.name === 'webAddress') return addressCheck(row);
  return CHECKS.has(row.name) ? row : undefined;
}

/** Respells the patterns among the options of validator.js. */
function addressCheck(row: Extract<Check, { name: 'mailbox' | 'webAddress' }>): object | undefined {
  const respelled: Record<string, unknown> = {};
  for (const key of ['host_whitelist', 'host_blacklist'] as const) {
    const hosts = row[key]?.map((host) =>
      typeof host === 'string' ? host : whole({ pattern: pattern(host.source, host.flags) }),
    );
    if (hosts) respelled[key] = whole(hosts);
  }
  if (row.name === 'mailbox' && row.blacklisted_chars !== undefined)
    respelled.blacklisted_chars = pattern(`[${row.blacklisted_chars}]`, '');
  return whole(respelled) && { ...row, ...respelled };
}

function step(row: Step): object | undefined {
  if (row.name === 'replaceMatches') return replacement(row);
  if (row.name !== 'mapMembers') return STEPS.has(row.name) ? row : undefined;
  const steps = (rows: Step[]): object | undefined => whole(rows.map(step));
  const members = whole(row.members.map(([key, rows]) => whole([key, steps(rows)])));
  return whole({ name: row.name, members, ...(row.others && { others: steps(row.others) }) });
}

/** Engines go on in different ways after an empty match, and `$` has more meanings than a group. */
function replacement(row: Extract<Step, { name: 'replaceMatches' }>): object | undefined {
  const { name, source, by } = row;
  const translated = pattern(source, 'i');
  if (typeof translated !== 'object') return undefined;
  const emptyMatch = new RegExp(`${source}|`).exec('') as RegExpExecArray;
  const groups = Array.from(by.matchAll(/\$(\d*)/g), ([, digits]) => Number(digits));
  const isPlain = groups.every((group) => group >= 1 && group < Math.min(emptyMatch.length, 10));
  const mayBeEmpty = new RegExp(source).test('');
  return isPlain && !mayBeEmpty ? { name, source: translated.all[0], by } : undefined;
}

/** A row or a list, unless one of its members could not be kept. */
function whole<Members extends object>(members: Members): Members | undefined {
  return Object.values(members).includes(undefined) ? undefined : members;
}
