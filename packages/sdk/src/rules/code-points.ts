/** The first and the last of a run of code points. */
export type Range = [first: number, last: number];

const LAST = 0x10ffff;
/** The two halves of the surrogates stand apart, so that they make no pair. */
const BASIC_PLANE: Range[] = [
  [0, 0xdbff],
  [0xdc00, 0xffff],
];
const OTHER_PLANES: Range = [0x10000, LAST];

const texts = /* @__PURE__ */ new Map<Range, string>();
const known = /* @__PURE__ */ new Map<string, Range[]>();

/**
 * All that one atom of a pattern matches, such as `\w` or `[^a-z]`. JavaScript's own engine is
 * asked, so every flag and property means what it does on the server.
 */
export function rangesOf(atom: string, flags: string): Range[] {
  const key = `${flags}/${atom}`;
  if (!known.has(key)) known.set(key, merge(find(atom, flags)));
  return known.get(key) as Range[];
}

function find(atom: string, flags: string): Range[] {
  const runs = new RegExp(`(?:${atom}){1,4096}`, `${flags}g`);
  const basic = BASIC_PLANE.flatMap((plane) => search(runs, plane, 1));
  if (!/[uv]/.test(flags)) return basic;
  // An atom that names nothing past ASCII matches all of the other planes, or none.
  if (/\\[pPu]|[^ -~]/.test(atom)) return [...basic, ...search(runs, OTHER_PLANES, 2)];
  return '\u{10000}'.match(runs) ? [...basic, OTHER_PLANES] : basic;
}

/** `width` is the number of code units in each code point of the plane. */
function search(runs: RegExp, plane: Range, width: number): Range[] {
  const [first, last] = plane;
  if (!texts.has(plane)) {
    const codes = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    texts.set(plane, codes.map((code) => String.fromCodePoint(code)).join(''));
  }
  return Array.from((texts.get(plane) as string).matchAll(runs), ({ index, 0: run }) => [
    first + index / width,
    first + (index + run.length) / width - 1,
  ]);
}

function merge(ranges: Range[]): Range[] {
  const merged: Range[] = [];
  for (const [first, last] of ranges) {
    const previous = merged.at(-1);
    if (previous?.[1] === first - 1) previous[1] = last;
    else merged.push([first, last]);
  }
  return merged;
}
