/** Throws at an option that `owner` does not have, since a misspelt one would be ignored. */
export function refuseUnknownOptions(owner: string, options: object, known: string[]): void {
  const [first] = describeUnknown(owner, options, known);
  if (first) throw new TypeError(first);
}

/** Warns of each option that `owner` does not have, where a throw would break working programs. */
export function warnOfUnknownOptions(owner: string, options: object, known: string[]): void {
  for (const sentence of describeUnknown(owner, options, known))
    console.warn(`Samewise: ${sentence}`);
}

function describeUnknown(owner: string, options: object, known: string[]): string[] {
  return Object.keys(options)
    .filter((name) => !known.includes(name))
    .map((name) => `"${name}" is no option of ${owner}. Use: ${known.join(', ')}.`);
}
