import type { Route } from '@samewise/core/internal';
import {
  alternativesOf,
  isPlainObject,
  kindsOf,
  literalsOf,
  type Nodes,
} from '@samewise/schema/internal';
import { membersOf } from './members.js';
import type { Fields } from './merge.js';
import type { Schemas } from './schemas.js';

type Requirement = Readonly<Record<string, readonly string[]>>;

/** The security that routes imply by declaring an `Authorization` header. */
export interface Security {
  /** An operation's requirements, unless the user's own say enough. */
  of(route: Route): Requirement[] | undefined;
  /** The schemes that `of` has added so far. */
  added: Record<string, Fields>;
}

const SCHEMES = {
  bearerAuth: { type: 'http', scheme: 'bearer' },
  basicAuth: { type: 'http', scheme: 'basic' },
  authorization: { type: 'apiKey', in: 'header', name: 'Authorization' },
};

/** A pattern's first word, where a flag may have turned each letter into a class such as `[bB]`. */
const FIRST_WORD = /^\^((?:[a-z]|\[[a-z]{2}\])+)(?: |\\s|\\x20)/i;

/** `own` holds the user's schemes, and `inherited` the requirements of the whole document. */
export function createSecurity(
  own: Fields,
  inherited: readonly Requirement[],
  schemas: Schemas,
): Security {
  const added: Security['added'] = {};

  function nameOf(stem: keyof typeof SCHEMES): string {
    const known = { ...own, ...added };
    const same = Object.keys(known).find((name) => isSame(known[name], SCHEMES[stem]));
    if (same !== undefined) return same;
    let name: string = stem;
    for (let count = 2; Object.hasOwn(known, name); count++) name = `${stem}_${count}`;
    added[name] = SCHEMES[stem];
    return name;
  }

  function of({ spec }: Route): Requirement[] | undefined {
    const { headers } = spec.schemas;
    if (!headers || spec.options.operation?.security) return undefined;
    const member = membersOf(schemas.of(headers), schemas.document).find(
      ({ name }) => name.toLowerCase() === 'authorization',
    );
    const isCovered = inherited.flatMap(Object.keys).some((name) => mayFillHeader(own[name]));
    if (!member || isCovered) return undefined;

    const options = alternativesOf([member.schema], schemas.document).filter(
      (nodes) => kindsOf(nodes)?.join() !== 'null',
    );
    const stems = new Set(options.map(schemeOf));
    const names = stems.has('authorization') ? [nameOf('authorization')] : [...stems].map(nameOf);
    // An operation's list replaces the document's, so it repeats what that asks for.
    const others = inherited.length > 0 ? inherited : [{}];
    const withHeader = others.flatMap((other) => names.map((name) => ({ ...other, [name]: [] })));
    return member.isRequired ? withHeader : [...withHeader, ...others];
  }

  return { of, added };
}

function schemeOf(option: Nodes): keyof typeof SCHEMES {
  if (startsWithWord(option, 'Bearer')) return 'bearerAuth';
  return startsWithWord(option, 'Basic') ? 'basicAuth' : 'authorization';
}

function startsWithWord(option: Nodes, word: string): boolean {
  const literals = literalsOf(option)?.filter((value) => value !== null);
  if (literals) return literals.every((value) => String(value).startsWith(`${word} `));
  return option.some(({ pattern = '' }) => {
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

function isSame(scheme: unknown, wanted: Record<string, string>): boolean {
  return (
    isPlainObject(scheme) &&
    Object.entries(wanted).every(
      ([key, value]) => String(scheme[key]).toLowerCase() === value.toLowerCase(),
    )
  );
}

/** Only a key that travels elsewhere, or a certificate, is sure to leave the header alone. */
function mayFillHeader(scheme: unknown): boolean {
  const type = isPlainObject(scheme) ? scheme.type : undefined;
  return type === 'apiKey' ? isSame(scheme, SCHEMES.authorization) : type !== 'mutualTLS';
}
