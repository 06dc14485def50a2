// What differs between the releases of Zod 4. One schema may hold parts from several copies of Zod,
// so each node is asked for its own version.
import * as core from 'zod/v4/core';

type Release = [minor: number, patch: number];
type Versioned = Pick<core.$ZodType, '_zod'>;

/** The newest minor release that is tested. */
export const NEWEST_MINOR = 6;

/** The first release with each behaviour. `zod/v4` of Zod 3.25 calls itself 4.0.0. */
const SINCE = {
  /** A URL is trimmed, and no longer rewritten by the parser. */
  trimsUrls: [0, 6],
  /** A union reports inside an option that failed only checks. */
  blamesOptions: [0, 6],
  /** It does so only if there is just one such option. */
  blamesOnlyOption: [0, 9],
  /** The rules of an optional key also run when it is absent, until `skipsAbsentKeys`. */
  checksAbsentKeys: [0, 6],
  /** `multipleOf` counts the decimal places of a divisor such as 1e-7. */
  readsExponents: [0, 11],
  encodes: [1, 0],
  /** A CIDR block has one slash. */
  countsSlashes: [1, 7],
  /** A tuple of optional items alone may be empty. */
  emptiesTuples: [1, 13],
  /** A record may have a `constructor` key, and a number among its listed keys. */
  takesAnyKey: [1, 13],
  /** An optional key that is absent is held to no rule. */
  skipsAbsentKeys: [3, 0],
  /** A record tries a key as a number, where its keys are numbers. */
  readsNumberKeys: [3, 0],
  /** An intersection forgives an undeclared key that only one side refuses, at any depth. */
  forgivesKeys: [3, 2],
  /** A record tries a key as a number, whatever its keys are. */
  retriesKeys: [3, 6],
  /** A key or an item must be there, even if its schema takes `undefined`. */
  requiresMembers: [4, 0],
  /** An HTTP URL has its two slashes. */
  requiresSlashes: [4, 0],
  /** Base64 holds no white space. */
  refusesSpace: [4, 0],
  /** `multipleOf` divides, and no longer compares decimal digits. */
  divides: [4, 0],
  /** `multipleOf` allows four rounding errors, and not one. */
  dividesLoosely: [5, 0],
  countsCodePoints: [5, 0],
  /** Tabs and line breaks are removed from a URL, and refused in an IPv6 address. */
  cleansAddresses: [5, 0],
  /** `optin` tells a default from an optional. */
  marksDefaults: [5, 0],
  /** A loose record with listed keys keeps the others. */
  keepsUnlistedKeys: [5, 0],
  /** An undeclared key does not rule an option out, and an intersection forgives only its own. */
  continuesAfterKeys: [5, 0],
  /** A schema's message also words its checks. */
  sharesMessages: [5, 0],
  /** The getters of an object can be seen without running them. */
  exposesGetters: [6, 0],
  /** A list that is too long is refused before its items are parsed. */
  capsLists: [6, 6],
} satisfies Record<string, Release>;

/** Whether the Zod that made a schema has a behaviour. */
export function has(schema: Versioned, behaviour: keyof typeof SINCE): boolean {
  const { major, minor, patch } = versionOf(schema);
  const [firstMinor, firstPatch] = SINCE[behaviour];
  if (major !== 4) return major > 4;
  return minor === firstMinor ? patch >= firstPatch : minor > firstMinor;
}

/** Whether the Zod that made a schema is newer than any that is tested. */
export function isUntested(schema: Versioned): boolean {
  const { major, minor } = versionOf(schema);
  return major > 4 || minor > NEWEST_MINOR;
}

/** Whether a schema comes from the copy of Zod that this package imports. */
export function isInstalled(schema: Versioned): boolean {
  return schema._zod.version === core.version;
}

export function versionName(schema: Versioned): string {
  const { major, minor, patch } = versionOf(schema);
  return `${major}.${minor}.${patch}`;
}

function versionOf({ _zod }: Versioned): Record<'major' | 'minor' | 'patch', number> {
  return _zod.version ?? { major: 4, minor: 0, patch: 0 };
}
