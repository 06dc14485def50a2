import { forEachChild, type JSONSchema } from '@samewise/core/internal';

/** OpenAI's limits on the size of a strict schema. */
const MOST = { properties: 5000, 'enum values': 1000, 'characters of names and values': 120_000 };
const LEVELS = 10;
const LONG_ENUM = { values: 250, characters: 15_000 };

interface Excess {
  what: string;
  path: string[];
}

/** The first limit that a strict schema passes, if it passes one. */
export function excessOf(root: JSONSchema): Excess | undefined {
  const used = { properties: 0, 'enum values': 0, 'characters of names and values': 0 };
  let found: Excess | undefined;

  function visit(node: JSONSchema, path: string[], levels: number): void {
    const { properties, $defs, enum: values = [] } = node;
    const names = Object.keys(properties ?? {});
    const characters = values.join('').length;
    used.properties += names.length;
    used['enum values'] += values.length;
    used['characters of names and values'] +=
      characters + [...names, ...Object.keys($defs ?? {})].join('').length;

    for (const [noun, most] of Object.entries(MOST)) {
      if (used[noun as keyof typeof MOST] > most)
        found ??= { what: `more than ${most} ${noun}`, path };
    }
    if (values.length > LONG_ENUM.values && characters > LONG_ENUM.characters) {
      found ??= { what: `an enum of more than ${LONG_ENUM.characters} characters`, path };
    }
    if (properties && levels >= LEVELS)
      found ??= { what: `more than ${LEVELS} levels of objects`, path };

    forEachChild(node, (child, keyword, key) => {
      if (keyword === 'properties') visit(child, [...path, String(key)], levels + 1);
      else if (keyword === '$defs') visit(child, [String(key)], 0);
      else visit(child, keyword === 'items' ? [...path, '*'] : path, levels);
    });
  }

  visit(root, [], 0);
  return found;
}
