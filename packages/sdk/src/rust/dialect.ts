import type { Check, Step } from '@samewise/schema';
import type { Dialect } from '../rules/lower.js';
import { type CompoundPattern, type RegexSyntax, translatePattern } from '../rules/regex.js';

/** That of the `regex` crate. */
const SYNTAX: RegexSyntax = {
  start: '\\A',
  end: '\\z',
  wordBoundary: '(?-u:\\b)',
  hasLookaround: false,
  hasSurrogates: false,
  escape: (code) => `\\x{${code.toString(16)}}`,
};

/** The checks that the runtime takes as they are. */
const CHECKS: ReadonlySet<string> = new Set<Check['name']>([
  'utf16Length',
  'utf8Length',
  'selectorFreeLength',
  'textOrder',
  'sameInCase',
  'inNormalForm',
  'url',
  'urlIpv6',
  'jwtHeader',
  'parsesAsJSON',
  'existingDay',
  'dateRange',
  'luhn',
  'mod97',
  'isbnSum',
  'checkDigit',
  'exactMultipleOf',
  'noRemainder',
  'nearMultipleOf',
  'decimalMultipleOf',
  'printedDecimals',
  'numberTextWithin',
  'bigintRange',
  'bigintMultipleOf',
  'keyCount',
  'someMember',
  'uniqueScalars',
  'fileSize',
  'fileType',
  'notFile',
  'holdsNoFile',
]);

/** The steps that the runtime takes as they are. */
const STEPS: ReadonlySet<string> = new Set<Step['name']>([
  'trim',
  'trimStart',
  'trimEnd',
  'toLowerCase',
  'toUpperCase',
  'upperFirstUnit',
  'normalize',
  'changeCase',
  'changeCaseByUnit',
  'slugify',
  'removeSeparators',
  'removeUrlSpace',
  'href',
  'parseJSON',
  'toNumber',
  'toBoundedNumber',
  'toText',
  'toBoolean',
  'toBigInt',
  'toDate',
  'toFlag',
  'equalsTrueText',
  'toJSONText',
  'clamp',
  'castItems',
  'liftToList',
  'listToObject',
  'itemsByIndex',
  'fileFacts',
]);

/** The rules that the Rust runtime checks, in the form that it reads. */
export const dialect: Dialect = { pattern, check, step };

function pattern(source: string, flags: string): string | CompoundPattern | undefined {
  return translatePattern(source, flags, SYNTAX);
}

function check(given: Check): object | undefined {
  const { name } = given;
  if (name === 'pattern') return withPatterns(name, { pattern: [given.source, given.flags ?? ''] });
  if (name === 'trimmedUrl')
    return withPatterns(name, { protocol: given.protocol, hostname: given.hostname });
  return CHECKS.has(name) ? given : undefined;
}

function withPatterns(
  name: string,
  regexes: Record<string, [source: string, flags: string] | undefined>,
): object | undefined {
  const entries = Object.entries(regexes).flatMap(([key, regex]) =>
    regex ? [[key, pattern(...regex)] as const] : [],
  );
  const isSpelled = entries.every(([, spelled]) => spelled !== undefined);
  return isSpelled ? { name, ...Object.fromEntries(entries) } : undefined;
}

function step(given: Step): object | undefined {
  switch (given.name) {
    case 'stringifyJSON':
      return given.space ? undefined : given;
    case 'replaceMatches':
      return replacement(given.source, given.by);
    case 'mapMembers': {
      const members = given.members.map(([key, own]) => [key, own.map(step)] as const);
      const others = given.others?.map(step);
      const all = [...members.flatMap(([, own]) => own), ...(others ?? [])];
      return all.includes(undefined) ? undefined : { name: given.name, members, others };
    }
    default:
      return STEPS.has(given.name) ? given : undefined;
  }
}

/** The engines agree on `$1`, unless its group is repeated or missing. */
function replacement(source: string, by: string): object | undefined {
  const spelled = pattern(source, 'i');
  if (typeof spelled !== 'object' || spelled.all.length + spelled.none.length > 1) return undefined;
  const [only = ''] = spelled.all;
  const groups = only.replace(/\\./g, '').match(/\((?!\?)/g)?.length ?? 0;
  const isKnown = ([, group = '']: string[]): boolean =>
    /^[1-9]$/.test(group) && Number(group) <= groups && !/\)[*+{]/.test(only);
  if (![...by.matchAll(/\$(\d*)/g)].every(isKnown)) return undefined;
  return { name: 'replaceMatches', pattern: only, by: by.replace(/\$(\d)/g, '$${$1}') };
}
