/** A run of capitals, a word, or a number, each with the digits that follow it. */
const WORD = /[A-Z]+s(?![a-z])\d*|[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+[a-z]*/g;

/** The Latin letters that are no plain letter with an accent. */
const RESPELLED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
};

/** The ASCII words of a name in any case. A letter of another script stands as its code point. */
export function wordsOf(name: string): string[] {
  const plain = name
    .normalize('NFKD')
    .replace(/(?<=[A-Za-z])\p{M}+/gu, '')
    .replace(/(?![A-Za-z])\p{L}/gu, (letter) => RESPELLED[letter] ?? ` u${letter.codePointAt(0)} `);
  return plain.match(WORD) ?? [];
}

/** `x-request-id` as `x_request_id`. It may be empty, or begin with a digit. */
export function snakeCase(name: string): string {
  return wordsOf(name).join('_').toLowerCase();
}

/** `x-request-id` as `XRequestId`. It may be empty, or begin with a digit. */
export function pascalCase(name: string): string {
  const capitalize = (word: string): string =>
    word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
  return wordsOf(name).map(capitalize).join('');
}

/** Takes a name that is not yet taken: the one that is wanted, or that with a number. */
export function takeName(wanted: string, taken: Set<string>, separator = ''): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${separator}${count}`;
  taken.add(name);
  return name;
}

/**
 * A distinct identifier for each name. Where two would get the same one, it goes to the name that
 * is spelled so already: `x_id` keeps its name beside `x-id`, whichever comes first.
 */
export function identifiersOf(
  names: readonly string[],
  spell: (name: string) => string,
  { reserved = [], separator = '_' }: { reserved?: readonly string[]; separator?: string } = {},
): string[] {
  const taken = new Set(reserved);
  const wanted = names.map(spell);
  const identifiers: string[] = [];
  const rounds: ((name: string, index: number) => boolean)[] = [
    (name, index) => name === names[index] && !taken.has(name),
    (name) => !taken.has(name),
    () => true,
  ];
  for (const isDue of rounds) {
    for (const [index, name] of wanted.entries()) {
      if (isDue(name, index)) identifiers[index] ??= takeName(name, taken, separator);
    }
  }
  return identifiers;
}
