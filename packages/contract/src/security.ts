import type { HandlerSpec } from '@samewise/core/internal';
import type { Form } from '@samewise/schema/internal';
import { normalize } from '@samewise/schema/internal';
import { authSchemesOf, isAuthorized, type Scheme } from './auth.js';
import type { Contract, Operation } from './model.js';
import type { SchemaSet } from './schemas.js';

type Alternative = Form['alternatives'][number];

const BEARER = { type: 'http', scheme: 'bearer' };
const BASIC = { type: 'http', scheme: 'basic' };
const ANY_AUTHORIZATION = { type: 'apiKey', in: 'header', name: 'Authorization' };

/** A pattern's first word, where a flag may have turned each letter into a class such as `[bB]`. */
const FIRST_WORD = /^\^((?:[a-z]|\[[a-z]{2}\])+)(?: |\\s|\\x20)/i;

/** The security of some handlers, which share their schemes. */
export interface Security {
  /** What a handler implies by its auth middleware, or else by declaring an `Authorization` header. */
  of(spec: HandlerSpec): Operation['security'];
  /** The schemes that `of` has named so far. */
  schemes: Contract['securitySchemes'];
}

export function createSecurity(set: SchemaSet): Security {
  const schemes: Security['schemes'] = {};

  function nameOf(scheme: Scheme): string {
    const stem = stemOf(scheme);
    for (let count = 1; ; count++) {
      const name = count === 1 ? stem : `${stem}_${count}`;
      schemes[name] ??= scheme;
      if (JSON.stringify(schemes[name]) === JSON.stringify(scheme)) return name;
    }
  }

  function of(spec: HandlerSpec): Operation['security'] {
    const header = declaredHeader(spec, set);
    const own = authSchemesOf(spec);
    const names = new Set((own.length > 0 ? own : (header?.schemes ?? [])).map(nameOf));
    if (names.size === 0) return undefined;
    const requirements = [...names].map((name) => ({ [name]: [] }));
    return isAuthorized(spec) || header?.isRequired ? requirements : [...requirements, {}];
  }

  return { of, schemes };
}

function declaredHeader(
  { schemas }: HandlerSpec,
  set: SchemaSet,
): { schemes: Scheme[]; isRequired: boolean } | undefined {
  const members = schemas.headers ? normalize(set.alone(schemas.headers).document).members : [];
  const header = members.find(({ name }) => name.toLowerCase() === 'authorization');
  if (!header) return undefined;
  const options = header.form.alternatives.filter(({ kind }) => kind !== 'null');
  const all = options.map(schemeOf);
  const schemes = all.includes(ANY_AUTHORIZATION) ? [ANY_AUTHORIZATION] : all;
  return { schemes, isRequired: header.isRequired };
}

function stemOf(scheme: Scheme): string {
  if (scheme === ANY_AUTHORIZATION) return 'authorization';
  if (scheme.in === 'cookie') return 'cookieAuth';
  const kind = String(scheme.type === 'http' ? scheme.scheme : scheme.type);
  return `${kind.replace(/^./, (first) => first.toLowerCase()).replace(/\W/g, '')}Auth`;
}

function schemeOf(option: Alternative): Scheme {
  if (startsWithWord(option, 'Bearer')) return BEARER;
  return startsWithWord(option, 'Basic') ? BASIC : ANY_AUTHORIZATION;
}

function startsWithWord({ values, nodes }: Alternative, word: string): boolean {
  if (values) return values.every((value) => String(value).startsWith(`${word} `));
  return nodes.some(({ pattern = '' }) => {
    const first = FIRST_WORD.exec(pattern)?.[1];
    return first !== undefined && !hasOtherBranch(pattern) && new RegExp(`^${first}$`).test(word);
  });
}

/** Whether a pattern has a `|` outside every group and class. */
function hasOtherBranch(pattern: string): boolean {
  let depth = 0;
  for (const [token] of pattern.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()|]/g)) {
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === '|' && depth === 0) return true;
  }
  return false;
}
