// What the names of Next.js's folders mean for a path.

interface Kind {
  /** Captures the parameter's name. */
  pattern: RegExp;
  /** What follows the name in a route of ours. */
  suffix: string;
}

/** The kinds of dynamic segment, in the order in which Next.js tries them, after a static one. */
const DYNAMIC: Kind[] = [
  { pattern: /^\[([^.[\]{}*][^[\]{}*]*)\]$/, suffix: '' },
  { pattern: /^\[\.{3}([^[\]{}*]+)\]$/, suffix: '*' },
  { pattern: /^\[\[\.{3}([^[\]{}*]+)\]\]$/, suffix: '*' },
];
const [STATIC, SINGLE, CATCH_ALL, OPTIONAL] = [-1, 0, 1, 2];

/** One path that a file serves. */
export interface Place {
  /** Such as `/api/users/{id}`. */
  path: string;
  /** Its segments as keys of a client, such as `api`, `users` and `$id`. */
  keys: string[];
}

/** The paths that a file serves. A `[[...rest]]` has two, and the one without it is the second. */
export function placesOf(segments: string[]): Place[] {
  const parts = segments.map((text) => {
    const kind = DYNAMIC[rankOf(text)];
    const name = kind?.pattern.exec(text)?.[1];
    return name ? { key: `$${name}`, text: `{${name}${kind?.suffix}}` } : { key: text, text };
  });
  const place = {
    path: `/${parts.map(({ text }) => text).join('/')}`,
    keys: parts.map(({ key }) => key),
  };
  const isOptional = rankOf(segments.at(-1) ?? '') === OPTIONAL;
  return isOptional ? [place, ...placesOf(segments.slice(0, -1))] : [place];
}

/** Why some segments make no route, if they do not. */
export function errorInSegments(segments: string[]): string | undefined {
  const partial = segments.find((text) => rankOf(text) === STATIC && /\[.*\]|[{}]/.test(text));
  if (partial) return `"${partial}" is neither plain text nor one whole [parameter]`;
  const early = segments.slice(0, -1).find((text) => rankOf(text) >= CATCH_ALL);
  return early && `${early} must be the last segment`;
}

/** The file to which Next.js gives the requests of a route of ours. */
export function ownerOf<File extends { segments: string[] }>(
  path: string,
  files: File[],
): File | undefined {
  const wanted = path.split('/').filter(Boolean);
  const order = ({ segments }: File): string => segments.map((text) => rankOf(text) + 1).join('');
  return files
    .filter(({ segments }) => matches(segments, wanted))
    .sort((a, b) => order(a).localeCompare(order(b)))[0];
}

function matches([segment, ...segments]: string[], [first, ...rest]: string[]): boolean {
  if (segment === undefined) return first === undefined;
  const rank = rankOf(segment);
  if (rank === OPTIONAL) return true;
  if (first === undefined) return false;
  if (rank === CATCH_ALL) return true;
  const takesFirst = rank === SINGLE ? !first.endsWith('*}') : segment === first;
  return takesFirst && matches(segments, rest);
}

function rankOf(segment: string): number {
  return DYNAMIC.findIndex(({ pattern }) => pattern.test(segment));
}
