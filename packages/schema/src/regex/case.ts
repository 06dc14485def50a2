let casedCharacters: string[] | undefined;
/** Each respelling tries thousands of characters, and patterns share their atoms. */
const spellings = /* @__PURE__ */ new Map<string, string | undefined>();

/** Respells an atom so that it matches without the `i` flag what it matches with it, if it can. */
export function foldCase(atom: string, isUnicode: boolean): string | undefined {
  const key = `${Number(isUnicode)}${atom}`;
  if (!spellings.has(key)) spellings.set(key, respell(atom, isUnicode));
  return spellings.get(key);
}

function respell(atom: string, isUnicode: boolean): string | undefined {
  casedCharacters ??= findCasedCharacters();
  // Without the `u` flag, no character outside the basic plane has a case.
  const candidates = casedCharacters.filter((character) => isUnicode || character.length === 1);
  const folded = new RegExp(`^${atom}$`, isUnicode ? 'iu' : 'i');
  const differences = (spelling: string): string[] => {
    const plain = new RegExp(`^${spelling}$`, 'u');
    return candidates.filter((character) => plain.test(character) !== folded.test(character));
  };
  const missing = differences(atom);
  if (missing.length === 0) return atom;
  const open = atom.startsWith('[') ? atom.slice(0, -1) : `[${atom}`;
  // A dash at the end of a class would start a range with what is added.
  const spelling = `${open.replace(/(?<!\\)((?:\\\\)*)-$/, '$1\\-')}${asRanges(missing)}]`;
  return differences(spelling).length === 0 ? spelling : undefined;
}

function findCasedCharacters(): string[] {
  const found: string[] = [];
  for (let code = 0x41; code < 0x1f000; code++) {
    const character = String.fromCodePoint(code);
    if (/\p{Changes_When_Casemapped}/u.test(character)) found.push(character);
  }
  return found;
}

/** Writes characters in order, with three or more neighbours as a range. */
function asRanges(characters: string[]): string {
  const codes = new Set(characters.map((character) => character.codePointAt(0) as number));
  const spell = (code: number): string =>
    !codes.has(code - 1) || !codes.has(code + 1) ? String.fromCodePoint(code) : '-';
  return [...codes].map(spell).join('').replace(/-+/g, '-');
}
