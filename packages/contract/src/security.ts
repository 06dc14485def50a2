import type { HandlerSpec } from '@samewise/core/internal';
import type { Form } from '@samewise/schema/internal';
import { normalize } from '@samewise/schema/internal';
import type { Contract, Operation } from './model.js';
import type { SchemaSet } from './schemas.js';

type Alternative = Form['alternatives'][number];

const SCHEMES = {
  bearerAuth: { type: 'http', scheme: 'bearer' },
  basicAuth: { type: 'http', scheme: 'basic' },
  authorization: { type: 'apiKey', in: 'header', name: 'Authorization' },
};

/** A pattern's first word, where a flag may have turned each letter into a class such as `[bB]`. */
const FIRST_WORD = /^\^((?:[a-z]|\[[a-z]{2}\])+)(?: |\\s|\\x20)/i;

/** The security that a handler implies by declaring an `Authorization` header. */
export function impliedSecurity({ schemas }: HandlerSpec, set: SchemaSet): Operation['security'] {
  const members = schemas.headers ? normalize(set.alone(schemas.headers).document).members : [];
  const header = members.find(({ name }) => name.toLowerCase() === 'authorization');
  if (!header) return undefined;
  const options = header.form.alternatives.filter(({ kind }) => kind !== 'null');
  const names = new Set(options.map(schemeOf));
  const ways = [...(names.has('authorization') ? ['authorization'] : names)];
  const requirements = ways.map((name) => ({ [name]: [] }));
  return header.isRequired ? requirements : [...requirements, {}];
}

/** The schemes that some operations imply. Those that they name themselves are the user's to give. */
export function schemesOf(operations: Operation[]): Contract['securitySchemes'] {
  const names = operations
    .flatMap(({ security = [], openapi }) => (openapi?.security ? [] : security))
    .flatMap(Object.keys);
  return Object.fromEntries(Object.entries(SCHEMES).filter(([name]) => names.includes(name)));
}

function schemeOf(option: Alternative): keyof typeof SCHEMES {
  if (startsWithWord(option, 'Bearer')) return 'bearerAuth';
  return startsWithWord(option, 'Basic') ? 'basicAuth' : 'authorization';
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
