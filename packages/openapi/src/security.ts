import type { Contract, Operation } from '@samewise/contract';
import { isPlainObject } from '@samewise/schema/internal';
import type { Fields } from './merge.js';
import { freeName } from './names.js';

type Requirement = Readonly<Record<string, readonly string[]>>;

/** The security that a contract implies, beside the user's own. */
export interface Security {
  /** An operation's requirements, unless the user's own say enough. */
  of(operation: Operation): Requirement[] | undefined;
  /** The schemes that `of` has added so far. */
  added: Record<string, Fields>;
}

/** `own` holds the user's schemes, and `inherited` the requirements of the whole document. */
export function createSecurity(
  own: Fields,
  inherited: readonly Requirement[],
  { securitySchemes: implied }: Contract,
): Security {
  const added: Security['added'] = {};
  const isCovered = inherited.flatMap(Object.keys).some((name) => mayFillHeader(own[name]));
  // An operation's list replaces the document's, so it repeats what that asks for.
  const others = inherited.length > 0 ? inherited : [{}];

  function nameOf(stem: string): string {
    const scheme = implied[stem] ?? {};
    const known = { ...own, ...added };
    const same = Object.keys(known).find((name) => isSame(known[name], scheme));
    if (same !== undefined) return same;
    const name = freeName(stem, (candidate) => Object.hasOwn(known, candidate));
    added[name] = scheme;
    return name;
  }

  function of({ security, openapi }: Operation): Requirement[] | undefined {
    if (!security || openapi?.security) return undefined;
    const stems = security.flatMap(Object.keys);
    if (isCovered && stems.every((stem) => mayFillHeader(implied[stem]))) return undefined;
    return security.flatMap((requirement) => {
      const named = Object.entries(requirement).map(([stem, scopes]) => [nameOf(stem), scopes]);
      return others.map((other) => ({ ...other, ...Object.fromEntries(named) }));
    });
  }

  return { of, added };
}

function isSame(scheme: unknown, wanted: Fields): boolean {
  // Case matters in the name of a cookie, but not in that of a header or of HTTP's schemes.
  const spell = (value: unknown): string | undefined =>
    wanted.in === 'cookie' ? JSON.stringify(value) : JSON.stringify(value)?.toLowerCase();
  return (
    isPlainObject(scheme) &&
    Object.entries(wanted).every(([key, value]) => spell(scheme[key]) === spell(value))
  );
}

/** Only a key that travels elsewhere, or a certificate, is sure to leave the header alone. */
function mayFillHeader(scheme: unknown): boolean {
  const type = isPlainObject(scheme) ? scheme.type : undefined;
  return type === 'apiKey'
    ? isSame(scheme, { in: 'header', name: 'Authorization' })
    : type !== 'mutualTLS';
}
