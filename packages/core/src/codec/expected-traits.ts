import type { Expected, ExpectedObject } from './expected.js';

/** Whether a place takes some value that is written as one plain text. */
export function takesScalar({ takes }: Expected): boolean {
  return takes.string || takes.number || takes.boolean || takes.date || takes.bigint;
}

/** Whether a file would pass for an object here, though the schema takes none. */
export function takesObjectButNoFile({ takes, isOpen }: Expected): boolean {
  return takes.object && !takes.file && !isOpen;
}

/**
 * Whether any value of this place can be sent as JSON in one plain text. It cannot where that text
 * would also be a string, or the only item of a list of strings.
 */
export function readsJSON(expected: Expected): boolean {
  return !expected.hasFreeText && !isListOfText(expected);
}

/** Whether the text of a header or a path is items between commas, and so no string and no JSON. */
export function isCommaList(text: string, expected: Expected): boolean {
  if (!expected.takes.array || expected.hasFreeText || expected.takesText(text)) return false;
  if (!/^[[{]/.test(text) || !readsJSON(expected)) return true;
  try {
    JSON.parse(text);
    return false;
  } catch {
    // Where no item can look like this, it is broken JSON, and is refused as that.
    return (expected.prefix[0] ?? expected.items).hasFreeText;
  }
}

/** What a list's items are expected to be. A tuple that says nothing of further items has none. */
export function expectedItems({ prefix, items }: Expected): Expected[] {
  return prefix.length > 0 && items.isOpen ? prefix : [...prefix, items];
}

/**
 * Chooses the option of a union that an object was meant as: the one with the fewest properties
 * that do not fit, then the fewest that are missing or undeclared.
 */
export function chooseObject<Member>(
  { objects }: Expected,
  members: ReadonlyMap<string, Member>,
  fits: (expected: Expected, member: Member) => boolean,
): ExpectedObject | undefined {
  if (objects.length <= 1) return objects[0];
  const costs = objects.map(({ properties, required }) => {
    // Each member counts as undeclared until it is found, so that many keys cost no more than few.
    let cost = members.size;
    for (const name of required) if (!members.has(name)) cost += 1;
    for (const name of members.size < properties.size ? members.keys() : properties.keys()) {
      const expected = properties.get(name);
      if (!expected || !members.has(name)) continue;
      cost -= 1;
      if (expected.isForbidden) cost += 1e12;
      else if (!fits(expected, members.get(name) as Member)) cost += expected.literals ? 1e12 : 1e6;
    }
    return cost;
  });
  return objects[costs.indexOf(Math.min(...costs))];
}

function isListOfText(expected: Expected): boolean {
  const isOnlyText = ({ isText, takes }: Expected): boolean =>
    isText && !takes.null && !takes.array && !takes.object;
  return expected.takes.array && expectedItems(expected).every(isOnlyText);
}
